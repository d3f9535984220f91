package org.eegsweep.datasets.trials;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eegsweep.datasets.common.Json;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.spec.Features;
import org.eegsweep.datasets.spec.Standardize;

/**
 * How a recording becomes examples, with every default resolved. It travels as {@link #json}.
 *
 * @param rate of the examples; a channel at any other is resampled
 * @param low the filter's lower edge in Hz, or 0 for none; likewise {@code high}
 * @param start a trial's first sample, counted from the cue
 * @param samples a trial's length, or 0 where each ends as its event does
 * @param extras the steps that most data does without
 */
public record Preprocessing(
    double rate,
    List<String> electrodes,
    List<String> classes,
    double low,
    double high,
    int start,
    int samples,
    OptionalSteps extras) {
  /** Raised by a release that corrects the trials that a preprocessing gives. */
  private static final int REVISION = 1;

  public Preprocessing {
    // Earlier releases stored none.
    extras = Objects.requireNonNullElse(extras, OptionalSteps.NONE);
  }

  public static Preprocessing parse(String json) {
    return Json.read(json, Preprocessing.class);
  }

  public String json() {
    return Json.write(this);
  }

  /** The same, with {@code reject} looking at each trial's own window and electrodes. */
  public Preprocessing unscoped() {
    return new Preprocessing(
        rate, electrodes, classes, low, high, start, samples, extras.unscoped());
  }

  /** The samples of one example: of a sliding window, or else of a trial. */
  public int length() {
    return extras.length() > 0 ? extras.length() : samples;
  }

  /** The shape of each of the model's inputs, without the batch. */
  public List<List<Integer>> shapes() {
    return extras.features() == Features.ENTROPY_MAPS
        ? Features.MAP_SHAPES
        : List.of(List.of(electrodes.size(), length()));
  }

  /**
   * Its canonical text, for cell ids and for the key of stored trials. It is free of paths, of the
   * choice of recordings, of the names of classes and of steps that are not taken. What is fitted
   * in a cell is not in it: see {@link Standardize#identity}.
   */
  public String identity() {
    Map<String, Object> parts = new TreeMap<>(extras.identity());
    parts.put("revision", REVISION);
    parts.put("electrodes", electrodes.stream().map(Electrodes::key).toList());
    parts.put("classes", classes.size());
    parts.put("window", List.of(start, samples));
    Map.of("rate", rate, "low", low, "high", high, "reject", extras.reject())
        .forEach(
            (name, value) -> {
              if (value > 0) {
                // Decimal spellings of doubles differ between JDKs.
                parts.put(name, Double.toHexString(value));
              }
            });
    return Json.write(parts);
  }
}
