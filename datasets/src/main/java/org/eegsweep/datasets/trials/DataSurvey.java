package org.eegsweep.datasets.trials;

import java.util.List;
import java.util.Map;
import org.eegsweep.datasets.spec.Standardize;

/**
 * A summary of the chosen data, from its listings, headers and events.
 *
 * @param sources the recordings that hold cues, in order
 * @param preprocessing the electrodes, rate, class names and input shapes
 * @param trials the examples that will be cut, in order; some may still be dropped once their
 *     signal is read
 * @param absent the examples that the dropped cues would have produced
 * @param dropped how many trials will not be cut, by reason
 * @param channels the names of the channels that every recording has, used or not
 */
public record DataSurvey(
    List<RecordingSource> sources,
    Preprocessing preprocessing,
    Standardize standardize,
    List<TrialInfo> trials,
    List<TrialInfo> absent,
    Map<String, Integer> dropped,
    List<String> channels,
    boolean synthetic,
    List<String> warnings) {
  /** Starts a reason in {@code dropped} that counts single windows, and not whole trials. */
  public static final String OF_WINDOW = "is a window that ";

  public List<String> subjects() {
    return sources.stream().map(source -> source.place().subject()).distinct().toList();
  }

  public List<RecordingSource> sourcesOf(String subject) {
    return sources.stream().filter(source -> source.place().subject().equals(subject)).toList();
  }
}
