package org.eegsweep.bigdl.kernels;

import org.eegsweep.zoo.graph.Norm;

/** Updates a batch norm's running mean and variance. */
final class RunningStatistics {
  private RunningStatistics() {}

  /**
   * Updates channel c from the mean and biased variance of n values. The running variance is
   * unbiased; that is undefined for a single value, which leaves it unchanged.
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
