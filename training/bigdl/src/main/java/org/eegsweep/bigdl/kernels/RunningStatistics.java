package org.eegsweep.bigdl.kernels;

import org.eegsweep.zoo.graph.Norm;

/** Moves a batch norm's running values. */
final class RunningStatistics {
  private RunningStatistics() {}

  /**
   * Takes in the mean and biased variance of n values of channel c. The running variance is the
   * unbiased one; a single value has none, and leaves it as it is.
   */
  static void update(
      Norm norm, double n, double mean, double variance, int c, float[] means, float[] variances) {
    means[c] = (float) (means[c] + norm.momentum() * (mean - means[c]));
    if (n > 1) {
      variances[c] =
          (float) (variances[c] + norm.momentum() * (variance * n / (n - 1) - variances[c]));
    }
  }
}
