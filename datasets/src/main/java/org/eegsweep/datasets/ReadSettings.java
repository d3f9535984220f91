package org.eegsweep.datasets;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eegsweep.datasets.common.Json;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.recording.Axis;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.RecordingSource;

/**
 * How a trained model's recordings were opened, and which events were cues. These settings are
 * stored with the weights, as {@link #json}, and contain no path.
 *
 * @param options {@code dataset}, and {@code rate}, {@code markers}, {@code axes} and {@code
 *     stream} if they were given
 * @param cues the class of each event that was a cue; an empty string if recordings disagreed on it
 * @param chosen whether the spec named the events, overriding the data set's default classes
 */
public record ReadSettings(Map<String, String> options, Map<String, String> cues, boolean chosen) {
  /** The fallback for weights that were stored without read settings. */
  public static final ReadSettings UNKNOWN =
      new ReadSettings(Map.of("dataset", "files"), Map.of(), false);

  /** The option that names the event file of the one recording that is read. It is never stored. */
  public static final String EVENT_FILES = "event-files";

  public ReadSettings {
    options = Collections.unmodifiableMap(new TreeMap<>(options));
    cues = Collections.unmodifiableMap(new TreeMap<>(cues));
  }

  public static ReadSettings of(DataSpec spec, DataSurvey survey) {
    Map<String, String> options = new HashMap<>(Map.of("dataset", spec.dataset().text()));
    spec.rate().ifPresent(rate -> options.put("rate", BigDecimal.valueOf(rate).toPlainString()));
    spec.markers().ifPresent(markers -> options.put("markers", markers));
    spec.stream().ifPresent(stream -> options.put("stream", stream));
    spec.axes()
        .ifPresent(
            axes ->
                options.put(
                    "axes", axes.stream().map(Axis::text).collect(Collectors.joining(","))));
    List<String> classes = survey.preprocessing().classes();
    Map<String, String> cues = new HashMap<>();
    for (RecordingSource source : survey.sources()) {
      source
          .labels()
          .forEach(
              (event, label) ->
                  cues.merge(
                      Labels.of(event),
                      classes.get(label),
                      (one, other) -> one.equals(other) ? one : ""));
    }
    return new ReadSettings(options, cues, spec.events().isPresent());
  }

  public static ReadSettings parse(String json) {
    return Json.read(json, ReadSettings.class);
  }

  public String json() {
    return Json.write(this);
  }

  /** Returns a copy with one option added or replaced. */
  public ReadSettings with(String option, String value) {
    Map<String, String> more = new HashMap<>(options);
    more.put(option, value);
    return new ReadSettings(more, cues, chosen);
  }

  /** The settings that open a file in which these events are wanted. */
  DataSpec spec(Collection<String> events) {
    Map<String, Object> settings = new TreeMap<>(options);

    if (!events.isEmpty()) {
      settings.put(
          "events",
          events.stream().distinct().collect(Collectors.toMap(event -> event, event -> "cue")));
    }
    return DataSpec.of(settings);
  }
}
