package org.eegsweep.datasets.spec;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.common.Json;
import org.eegsweep.datasets.recording.Axis;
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
 * @param markers the column, channel, stream or field that holds the events
 * @param units a unit for all channels, or one for each name
 * @param resample a rate in Hz, or {@code none}
 * @param reject a {@link Rejection} or its amplitude alone, or {@code none}
 * @param sliding a {@link SlidingWindow}, or {@code none}
 * @param shuffle the seed of a permutation of the classes, which makes a control
 * @param causal whether each trial is resampled and filtered without the signal that follows it
 * @param labels for {@code files}: the table that gives each subject's class
 * @param eventFiles for {@code files}: the pattern of the files that hold the recordings' events
 * @param axes for arrays: the meaning of their axes, in order
 * @param stream for XDF: the name of the stream that holds the EEG
 * @param reference {@code average}, the electrodes whose mean is the reference, or {@code none}
 * @param notch the mains frequency in Hz, which is removed with its harmonics
 * @param baseline seconds from the cue, both ends included, whose mean is subtracted from a trial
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
    @Default("false") boolean causal,
    Optional<SubjectLabels> labels,
    Optional<String> eventFiles,
    Optional<List<Axis>> axes,
    Optional<String> stream,
    Optional<List<String>> reference,
    @Range(min = 5, max = 1e5) Optional<Double> notch,
    Optional<List<Double>> baseline,
    @Default("none") Alignment align) {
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
    requireOwner("labels", labels, DataSetName.FILES, dataset);
    requireOwner("event-files", eventFiles, DataSetName.FILES, dataset);
    requireSome("reference", reference);
    if (labels.isPresent() && namesClass(pattern)) {
      throw new BadInput(
              "Cannot take the class from both labels and the pattern's {class}. Keep one.")
          .about("labels");
    }
    if (axes.filter(
            given ->
                Set.copyOf(given).size() < given.size()
                    || !given.containsAll(List.of(Axis.CHANNELS, Axis.SAMPLES)))
        .isPresent()) {
      throw new BadInput(
              "Cannot use these axes. Name trials, channels and samples once each, in the array's order.")
          .about("axes");
    }
    if (baseline.filter(ends -> ends.size() != 2 || ends.get(0) > ends.get(1)).isPresent()) {
      throw new BadInput(
              "Cannot take the baseline %s. Give a start and an end in seconds from the cue, such as [-0.2, 0]."
                  .formatted(baseline.orElseThrow()))
          .about("baseline");
    }
    requireOwner("synthetic", synthetic, DataSetName.SYNTHETIC, dataset);
  }

  /**
   * Binds settings that come from no spec. Each is a string or a map of strings, and commas part
   * the axes.
   */
  public static DataSpec of(Map<String, ?> settings) {
    return BoundSection.parse(json(settings), DataSpec.class);
  }

  /** The settings that {@link #of} takes, as a spec has them. */
  public static String json(Map<String, ?> settings) {
    Map<String, Object> all = new LinkedHashMap<>(settings);
    all.computeIfPresent(
        "axes", (key, axes) -> List.of(axes.toString().replaceAll("[\\[\\] ]", "").split(",", -1)));
    return Json.write(all);
  }

  public ReadOptions readOptions() {
    return new ReadOptions(
        rate, markers, events.map(Map::keySet).orElse(Set.of()), axes.orElse(List.of()), stream);
  }

  /** Whether the class belongs to a whole recording, which is then one trial. */
  public boolean labelsRecordings() {
    return labels.isPresent() || namesClass(pattern);
  }

  private static boolean namesClass(Optional<String> pattern) {
    return pattern.filter(text -> text.contains("{class}")).isPresent();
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
