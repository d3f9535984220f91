package org.eegsweep.datasets.trials;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eegsweep.datasets.spec.Artifacts;
import org.eegsweep.datasets.spec.Features;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a {@link Preprocessing} beyond filtering and cutting.
 *
 * @param units the µV per stored unit, for the electrodes whose unit the spec sets
 * @param reject the amplitude in µV at which a trial is dropped, or 0 for none
 * @param baseline the number of samples by whose largest absolute value a trial is divided, or 0
 *     for none
 * @param length the length of a sliding window in samples, or 0 for whole trials; likewise {@code
 *     step}
 * @param scope the window and channels that {@code reject} checks, or null for each trial's own
 *     window and electrodes
 * @param causal whether the signal after a trial is kept from resampling and filtering
 * @param wholeRecordings whether each recording is one trial, so that a gap or a loud stretch costs
 *     only the windows that it touches
 */
public record OptionalSteps(
    Map<String, Double> units,
    Artifacts artifacts,
    double reject,
    int baseline,
    int length,
    int step,
    Features features,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable RejectionScope scope,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean causal,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean wholeRecordings,
    Corrections corrections) {
  public static final OptionalSteps NONE =
      new OptionalSteps(
          Map.of(),
          Artifacts.KEEP,
          0,
          0,
          0,
          0,
          Features.NONE,
          null,
          /* causal= */ false,
          /* wholeRecordings= */ false,
          Corrections.NONE);

  public OptionalSteps {
    units = Collections.unmodifiableMap(new TreeMap<>(units));
    // Stored JSON may lack this field.
    corrections = Objects.requireNonNullElse(corrections, Corrections.NONE);
  }

  /** The same steps, with {@code reject} checking each trial's own window and electrodes. */
  OptionalSteps unscoped() {
    return new OptionalSteps(
        units,
        artifacts,
        reject,
        baseline,
        length,
        step,
        features,
        null,
        causal,
        wholeRecordings,
        corrections);
  }

  OptionalSteps atCues() {
    return new OptionalSteps(
        units,
        artifacts,
        reject,
        baseline,
        length,
        step,
        features,
        scope,
        causal,
        /* wholeRecordings= */ false,
        corrections);
  }

  /** The enabled steps other than {@code reject}, for {@link Preprocessing#identity}. */
  Map<String, Object> identity() {
    Map<String, Object> parts = corrections.identity();
    if (wholeRecordings) {
      parts.put("whole recordings", true);
    }
    units.forEach((name, size) -> parts.put("unit of " + name, Double.toHexString(size)));
    if (artifacts != Artifacts.KEEP) {
      parts.put("artifacts", artifacts);
    }
    if (baseline > 0) {
      parts.put("baseline", baseline);
    }
    if (length > 0) {
      parts.put("sliding", List.of(length, step));
    }
    if (features != Features.NONE) {
      parts.put("features", features);
    }
    if (causal) {
      parts.put("causal", true);
    }
    if (scope != null) {
      parts.put("reject within", scope.identity());
    }
    return parts;
  }
}
