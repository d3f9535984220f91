package org.eegsweep.datasets.trials;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eegsweep.datasets.common.Json;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.spec.Alignment;
import org.eegsweep.datasets.spec.Features;
import org.eegsweep.datasets.spec.Standardize;

/**
 * The steps that turn a recording into examples, with every default resolved. It is sent to
 * executors as {@link #json}.
 *
 * @param rate the examples' sampling rate; a channel at any other rate is resampled
 * @param low the filter's lower edge in Hz, or 0 for none; likewise {@code high}
 * @param start a trial's first sample, counted from the cue
 * @param samples a trial's length, or 0 if each trial ends when its event does
 * @param extras the optional steps, which most data does not need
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
  /** Increment this in a release that changes the trials that a preprocessing produces. */
  private static final int REVISION = 1;

  public Preprocessing {
    // Stored JSON may lack this field.
    extras = Objects.requireNonNullElse(extras, OptionalSteps.NONE);
  }

  public static Preprocessing parse(String json) {
    return Json.read(json, Preprocessing.class);
  }

  public String json() {
    return Json.write(this);
  }

  /**
   * The same preprocessing, with {@code reject} checking each trial's own window and electrodes.
   */
  public Preprocessing unscoped() {
    return new Preprocessing(
        rate, electrodes, classes, low, high, start, samples, extras.unscoped());
  }

  /**
   * The same preprocessing for trials that start at cues, even if it is one of whole recordings.
   */
  public Preprocessing atCues() {
    return new Preprocessing(rate, electrodes, classes, low, high, start, samples, extras.atCues());
  }

  /** Whether a recording's examples depend on the other recordings of its session. */
  public boolean aligns() {
    return extras.corrections().align() != Alignment.NONE;
  }

  /** The number of samples in one example: a sliding window, or else a whole trial. */
  public int length() {
    return extras.length() > 0 ? extras.length() : samples;
  }

  /** The shape of each of the model's inputs, without the batch dimension. */
  public List<List<Integer>> shapes() {
    return extras.features() == Features.ENTROPY_MAPS
        ? Features.MAP_SHAPES
        : List.of(List.of(electrodes.size(), length()));
  }

  /**
   * A canonical string of this preprocessing, for cell ids and for the key of stored trials. It
   * omits paths, the choice of recordings, class names and disabled steps. It also omits the
   * scaling that is fitted in a cell: see {@link Standardize#identity}.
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
