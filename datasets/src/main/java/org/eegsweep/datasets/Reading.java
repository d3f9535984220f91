package org.eegsweep.datasets;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eegsweep.core.settings.Bound;

/**
 * How a trained model's recordings were opened and cued. It is stored with the weights, as {@link
 * #json}, and holds no path.
 *
 * @param options {@code dataset}, and a table's {@code rate} and {@code markers} if they were given
 * @param cues the class of each event that was a cue; empty where recordings differed in that
 * @param chosen whether the spec named the events, in place of the data set's own meanings
 */
public record Reading(Map<String, String> options, Map<String, String> cues, boolean chosen) {
  /** For weights that say nothing of it. */
  public static final Reading UNKNOWN = new Reading(Map.of("dataset", "files"), Map.of(), false);

  public Reading {
    options = Collections.unmodifiableMap(new TreeMap<>(options));
    cues = Collections.unmodifiableMap(new TreeMap<>(cues));
  }

  public static Reading of(DataSpec spec, Survey survey) {
    Map<String, String> options = new HashMap<>(Map.of("dataset", spec.dataset().text()));
    spec.rate().ifPresent(rate -> options.put("rate", BigDecimal.valueOf(rate).toPlainString()));
    spec.markers().ifPresent(markers -> options.put("markers", markers));
    List<String> classes = survey.preprocessing().classes();
    Map<String, String> cues = new HashMap<>();
    for (Source source : survey.sources()) {
      source
          .labels()
          .forEach(
              (event, label) ->
                  cues.merge(
                      Labels.of(event),
                      classes.get(label),
                      (one, other) -> one.equals(other) ? one : ""));
    }
    return new Reading(options, cues, spec.events().isPresent());
  }

  public static Reading parse(String json) {
    return Json.read(json, Reading.class);
  }

  public String json() {
    return Json.write(this);
  }

  /** The same with one more option, or another value for one. */
  public Reading with(String option, String value) {
    Map<String, String> more = new HashMap<>(options);
    more.put(option, value);
    return new Reading(more, cues, chosen);
  }

  DataSpec spec() {
    return Bound.parse(Json.write(options), DataSpec.class);
  }
}
