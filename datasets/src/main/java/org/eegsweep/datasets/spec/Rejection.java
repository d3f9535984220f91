package org.eegsweep.datasets.spec;

import java.util.List;
import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Spelling;
import org.eegsweep.core.settings.Range;

/**
 * Drops each trial in which the unfiltered signal reaches an amplitude threshold.
 *
 * @param amplitude the threshold in µV
 * @param window in seconds from the cue; by default the trial's own window
 * @param channels the channel names, or {@code all}; by default the chosen electrodes
 */
public record Rejection(
    @Range(above = 0) double amplitude,
    Optional<List<Double>> window,
    Optional<List<String>> channels) {
  /** Selects every channel that holds a voltage. */
  public static final List<String> ALL = List.of("all");

  public Rejection {
    DataSpec.checkWindow(window);
    if (channels.filter(List::isEmpty).isPresent()) {
      throw new BadInput("Cannot reject by no channels. Name some, or say all.").about("channels");
    }
    channels =
        channels.map(
            names -> names.size() == 1 && Spelling.fold(names.get(0)).equals("all") ? ALL : names);
  }

  static Rejection at(double amplitude) {
    return new Rejection(amplitude, Optional.empty(), Optional.empty());
  }
}
