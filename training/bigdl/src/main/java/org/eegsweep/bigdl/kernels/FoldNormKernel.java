package org.eegsweep.bigdl.kernels;

import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Op;

/**
 * Folds a batch norm into the taps w and bias b before it. With the input's lagged mean m and
 * covariance S, a filter's output has mean w·m + b and variance wᵀSw.
 */
final class FoldNormKernel implements Kernel {
  private final Norm norm;
  private final Node signal;
  private final LaggedMoments moments;
  private final int k;

  // The mean and variance of each filter's output.
  private final double[] mean;
  private final double[] variance;

  /** S·w, {@code [filters, k]}. */
  private final double[] pulled;

  FoldNormKernel(Node node, Op.FoldNorm op) {
    this.norm = op.norm();
    this.signal = node.operand(0);
    this.moments = new LaggedMoments(signal, op.window());
    this.k = op.window().kernel();
    this.mean = new double[node.channels()];
    this.variance = new double[mean.length];
    this.pulled = new double[mean.length * k];
  }

  @Override
  public void forward(KernelCall call) {
    float[][] in = call.in();
    float[] taps = in[1];
    if (call.step().training()) {
      moments.measure(call);
    }
    for (int f = 0; f < mean.length; f++) {
      if (call.step().training()) {
        measure(f, taps, in[2][f]);
      } else {
        mean[f] = in[5][f];
        variance[f] = in[6][f];
      }
      double scale = in[3][f] / Math.sqrt(variance[f] + norm.eps());
      for (int i = 0; i < k; i++) {
        call.out()[f * (k + 1) + i] = (float) (scale * taps[f * k + i]);
      }
      call.out()[f * (k + 1) + k] = (float) (in[4][f] + scale * (in[2][f] - mean[f]));
    }
  }

  private void measure(int f, float[] taps, float bias) {
    double[] covariance = moments.covariance();
    mean[f] = bias;
    double quadratic = 0;
    for (int i = 0; i < k; i++) {
      double sum = 0;
      for (int j = 0; j < k; j++) {
        sum += covariance[i * k + j] * taps[f * k + j];
      }
      pulled[f * k + i] = sum;
      quadratic += sum * taps[f * k + i];
      mean[f] += moments.mean()[i] * taps[f * k + i];
    }
    variance[f] = Math.max(0, quadratic);
  }

  @Override
  public void settle(KernelCall call) {
    double n = moments.count(call.step().count(signal));
    for (int f = 0; f < mean.length; f++) {
      RunningStatistics.update(norm, n, mean[f], variance[f], f, call.in()[5], call.in()[6]);
    }
  }

  @Override
  public void backward(KernelCall call) {
    float[][] in = call.in();
    float[] g = call.gradOut();
    for (int f = 0; f < mean.length; f++) {
      double spread = variance[f] + norm.eps();
      double scale = in[3][f] / Math.sqrt(spread);
      double toShift = g[f * (k + 1) + k];
      double toScale = toShift * (in[2][f] - mean[f]);
      for (int i = 0; i < k; i++) {
        toScale += (double) g[f * (k + 1) + i] * in[1][f * k + i];
      }
      for (int i = 0; call.wants(1) && i < k; i++) {
        double direct = g[f * (k + 1) + i] - toShift * moments.mean()[i];
        call.gradIn()[1][f * k + i] =
            (float) (scale * (direct - toScale * pulled[f * k + i] / spread));
      }
      if (call.wants(2)) {
        call.gradIn()[2][f] = 0; // Subtracting the batch mean cancels the bias.
      }
      call.setGradient(3, f, toScale / Math.sqrt(spread));
      call.setGradient(4, f, toShift);
    }
  }
}
