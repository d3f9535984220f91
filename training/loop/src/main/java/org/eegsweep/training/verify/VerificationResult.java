package org.eegsweep.training.verify;

import java.util.Locale;

/** How a model compares with reference tensors. */
public sealed interface VerificationResult {
  /** One line, to follow the file's name. */
  String message();

  /**
   * Every tensor is within its tolerance.
   *
   * @param worst the largest ratio of an error to its tolerance
   */
  record Match(int tensors, double worst) implements VerificationResult {
    @Override
    public String message() {
      return String.format(
          Locale.ROOT,
          "matches (%d tensors, at most %.0f%% of the tolerance)",
          tensors,
          100 * worst);
    }
  }

  /** The first tensor that does not match. */
  record Difference(String tensor, String how) implements VerificationResult {
    @Override
    public String message() {
      return "differs at " + tensor + ": " + how;
    }
  }
}
