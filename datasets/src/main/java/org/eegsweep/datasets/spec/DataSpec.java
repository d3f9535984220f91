package org.eegsweep.datasets.spec;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.signal.Band;

/**
 * The {@code data:} section of a spec. A setting that is left out takes the data set's own default,
 * which {@code DataReader.survey} resolves.
 *
 * @param path the data set's folder, in place of {@code <root>/<dataset>}
 * @param pattern for {@code files}: how a file's path names its subject, session and run
 * @param events the class that each event stands for
 * @param window seconds from the cue, the end excluded
 * @param rate in Hz, for files that do not give theirs
 * @param markers the column of a table that holds its events
 * @param units a unit for all channels, or one for each name
 * @param resample a rate in Hz, or {@code none}
 * @param reject a {@link Rejection} or its amplitude alone, or {@code none}
 * @param sliding a {@link SlidingWindow}, or {@code none}
 * @param shuffle the seed of a permutation of the classes, which makes a control
 * @param causal whether each trial is resampled and filtered without the signal that follows it
 */
public record DataSpec(
    DataSetName dataset,
    Optional<String> path,
    Optional<String> pattern,
    Optional<List<String>> subjects,
    Optional<List<String>> sessions,
    Optional<List<String>> runs,
    Optional<Map<String, String>> events,
    Optional<List<String>> electrodes,
    Optional<Band> filter,
    Optional<List<Double>> window,
    Optional<Standardize> standardize,
    Optional<SyntheticSpec> synthetic,
    @Range(above = 0, max = 1e6) Optional<Double> rate,
    Optional<String> markers,
    Optional<Value> units,
    @Default("~") Value resample,
    @Default("keep") Artifacts artifacts,
    @Default("~") Value reject,
    @Default("~") Value sliding,
    @Default("none") Features features,
    Optional<Long> shuffle,
    @Default("false") boolean causal) {
  public DataSpec {
    requireSome("subjects", subjects);
    requireSome("sessions", sessions);
    requireSome("runs", runs);
    requireSome("events", events.map(Map::keySet));
    requireSome("electrodes", electrodes);
    checkWindow(window);
    DataSettings.resample(resample, Optional.empty());
    DataSettings.reject(reject, Optional.empty());
    DataSettings.sliding(sliding, Optional.empty());
    requireOwner("pattern", pattern, DataSetName.FILES, dataset);
    requireOwner("synthetic", synthetic, DataSetName.SYNTHETIC, dataset);
  }

  public ReadOptions readOptions() {
    return new ReadOptions(rate, markers);
  }

  static void checkWindow(Optional<List<Double>> window) {
    if (window.filter(w -> w.size() != 2 || w.get(0) >= w.get(1)).isPresent()) {
      throw new BadInput(
              "Cannot cut the window: %s. Give a start and a later end in seconds, such as [0, 4]."
                  .formatted(window.orElseThrow()))
          .about("window");
    }
  }

  private static void requireSome(String name, Optional<? extends Collection<String>> chosen) {
    if (chosen.filter(Collection::isEmpty).isPresent()) {
      throw new BadInput("Cannot choose no " + name + ". Name some, or leave the setting out.")
          .about(name);
    }
  }

  private static void requireOwner(
      String name, Optional<?> setting, DataSetName owner, DataSetName dataset) {
    if (setting.isPresent() && dataset != owner) {
      throw new BadInput(
              "Cannot use %s with dataset: %s. Remove it, or say dataset: %s."
                  .formatted(name, dataset.text(), owner.text()))
          .about(name);
    }
  }
}
