package org.eegsweep.training.verify;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.eegsweep.core.Safetensors;

/** Compares computed tensors with reference tensors. docs/models.md states the tolerances. */
final class Tolerances {
  static final double OUTPUT = 2e-4;
  static final double AFTER = 1e-3;
  static final double GRADIENT = 2e-3;

  /**
   * The absolute tolerance of a gradient, as a fraction of the largest gradient of all, since some
   * gradients are zero in exact arithmetic.
   */
  static final double GRADIENT_FLOOR = 2e-5;

  /**
   * A computed tensor and its tolerance: {@code share} of the reference's largest magnitude, plus
   * {@code floor}.
   */
  record Check(String name, float[] actual, double share, double floor) {}

  private Tolerances() {}

  static VerificationResult compare(List<Check> checks, Safetensors reference) {
    double worst = 0;
    for (Check check : checks) {
      float[] expected = reference.tensor(check.name()).values();
      if (expected.length != check.actual().length) {
        return new VerificationResult.Difference(
            check.name(),
            "it has " + expected.length + " values, and the model's " + check.actual().length);
      }
      double allowed = check.share() * magnitude(expected) + check.floor();
      double error =
          IntStream.range(0, expected.length)
              .mapToDouble(i -> Math.abs((double) expected[i] - check.actual()[i]))
              .max()
              .orElse(0);
      if (!(error <= allowed)) {
        return new VerificationResult.Difference(
            check.name(),
            String.format(
                Locale.ROOT, "the largest error is %.3g, and %.3g is allowed", error, allowed));
      }
      worst = error > 0 ? Math.max(worst, error / allowed) : worst;
    }
    return new VerificationResult.Match(checks.size(), worst);
  }

  static double magnitude(float[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> Math.abs(values[i]))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }
}
