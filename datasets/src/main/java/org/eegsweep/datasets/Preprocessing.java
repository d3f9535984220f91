package org.eegsweep.datasets;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How a recording becomes trials, with every default resolved. It travels as {@link #json}.
 *
 * @param low the filter's lower edge in Hz, or 0 for none; likewise {@code high}
 * @param start a trial's first sample, counted from the cue
 */
public record Preprocessing(
    double rate,
    List<String> electrodes,
    List<String> classes,
    double low,
    double high,
    int start,
    int samples) {
  /** Raised by a release that corrects the trials that a preprocessing gives. */
  private static final int REVISION = 1;

  public static Preprocessing parse(String json) {
    return Json.read(json, Preprocessing.class);
  }

  public String json() {
    return Json.write(this);
  }

  /** The shape of each of the model's inputs, without the batch: [electrodes, samples]. */
  public List<List<Integer>> shapes() {
    return List.of(List.of(electrodes.size(), samples));
  }

  /**
   * Its canonical text, for cell ids and for the key of stored trials. It is free of paths, of the
   * choice of recordings, of the names of classes and of steps that are not taken. Standardisation
   * is not in it: see {@link Standardize#identity}.
   */
  public String identity() {
    Map<String, Object> parts = new TreeMap<>();
    parts.put("revision", REVISION);
    parts.put("electrodes", electrodes.stream().map(Electrodes::key).toList());
    parts.put("classes", classes.size());
    parts.put("window", List.of(start, samples));
    Map.of("rate", rate, "low", low, "high", high)
        .forEach(
            (name, hertz) -> {
              if (hertz > 0) {
                // Decimal spellings of doubles differ between JDKs.
                parts.put(name, Double.toHexString(hertz));
              }
            });
    return Json.write(parts);
  }
}
