package org.eegsweep.datasets.trials;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eegsweep.datasets.spec.Artifacts;
import org.eegsweep.datasets.spec.Features;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a {@link Preprocessing} beyond filtering and cutting.
 *
 * @param units how many µV a stored unit is, for the electrodes whose unit the spec sets
 * @param reject the amplitude in µV at which a trial is dropped, or 0 for none
 * @param baseline the samples by whose largest absolute value a trial is divided, or 0 for none
 * @param length of a sliding window in samples, or 0 for whole trials; likewise {@code step}
 * @param scope where {@code reject} looks, or null for each trial's own window and electrodes
 */
public record OptionalSteps(
    Map<String, Double> units,
    Artifacts artifacts,
    double reject,
    int baseline,
    int length,
    int step,
    Features features,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable RejectionScope scope) {
  public static final OptionalSteps NONE =
      new OptionalSteps(Map.of(), Artifacts.KEEP, 0, 0, 0, 0, Features.NONE, null);

  public OptionalSteps {
    units = Collections.unmodifiableMap(new TreeMap<>(units));
  }

  /** The same steps, with {@code reject} looking at each trial's own window and electrodes. */
  OptionalSteps unscoped() {
    return new OptionalSteps(units, artifacts, reject, baseline, length, step, features, null);
  }

  /** The steps that are taken, but for {@code reject}. */
  Map<String, Object> identity() {
    Map<String, Object> parts = new TreeMap<>();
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
    if (scope != null) {
      parts.put("reject within", scope.identity());
    }
    return parts;
  }
}
