package org.eegsweep.bigdl.kernels;

import org.eegsweep.zoo.graph.Norm;

/** Moves a batch norm's running values. */
final class RunningValues {
  private RunningValues() {}

  /**
   * Takes in a batch's means and biased variances, each of n values. The running variance is the
   * unbiased one; a single value has none, and leaves it as it is.
   */
  static void update(
      Norm norm,
      long n,
      double[] mean,
      double[] variance,
      float[] runningMean,
      float[] runningVariance) {
    for (int c = 0; c < mean.length; c++) {
      runningMean[c] = (float) (runningMean[c] + norm.momentum() * (mean[c] - runningMean[c]));
      if (n > 1) {
        double unbiased = variance[c] * n / (n - 1);
        runningVariance[c] =
            (float) (runningVariance[c] + norm.momentum() * (unbiased - runningVariance[c]));
      }
    }
  }
}
