package org.eegsweep.bigdl.kernels;

import java.util.Arrays;
import org.eegsweep.zoo.graph.Norm;

/**
 * A batch norm's per-channel statistics and arithmetic, between its kernel's passes over the data.
 */
final class NormState {
  private final Norm norm;

  /** The index of γ among the operands; β and the running statistics follow. */
  private final int first;

  private final double[] mean;
  private final double[] variance;
  private final double[] sums;
  private final double[] products;
  private double count;

  NormState(Norm norm, int first, int channels) {
    this.norm = norm;
    this.first = first;
    this.mean = new double[channels];
    this.variance = new double[channels];
    this.sums = new double[channels];
    this.products = new double[channels];
  }

  /** Resets the sums for a pass over the given number of values per channel. */
  void begin(double values) {
    count = values;
    Arrays.fill(sums, 0);
    Arrays.fill(products, 0);
  }

  /**
   * In the forward pass, accumulates the sums of x − centre and of its square. In the backward
   * pass, with g the gradient of the normalised values, accumulates the sums of g and of g·(x −
   * centre).
   */
  void add(int c, double sum, double product) {
    sums[c] += sum;
    products[c] += product;
  }

  /** Sets the centre for the forward sums. */
  void guess(int c, float centre) {
    mean[c] = centre;
  }

  /** Computes the channel's mean and variance from the forward sums. */
  void measure(int c, float centre) {
    double shift = sums[c] / count;
    mean[c] = centre + shift;
    variance[c] = Math.max(0, products[c] / count - shift * shift);
  }

  /**
   * Uses the running statistics in place of the batch's, for an input to which {@code bias} has not
   * been added.
   */
  void recall(KernelCall call, int c, float bias) {
    mean[c] = (double) call.in()[first + 2][c] - bias;
    variance[c] = call.in()[first + 3][c];
  }

  float centre(int c) {
    return (float) mean[c];
  }

  /** The normalised value is scale·x + shift. */
  float scale(KernelCall call, int c) {
    return (float) (call.in()[first][c] / Math.sqrt(variance[c] + norm.eps()));
  }

  float shift(KernelCall call, int c) {
    return (float) (call.in()[first + 1][c] - scale(call, c) * mean[c]);
  }

  /** Updates the running statistics, for an input to which {@code bias} has not been added. */
  void settle(KernelCall call, int c, float bias) {
    RunningStatistics.update(
        norm, count, mean[c] + bias, variance[c], c, call.in()[first + 2], call.in()[first + 3]);
  }

  /** Ends the backward sums, and writes the gradients of γ and β. */
  void differentiate(KernelCall call, int c) {
    products[c] -= (mean[c] - centre(c)) * sums[c];
    call.setGradient(first, c, products[c] / Math.sqrt(variance[c] + norm.eps()));
    call.setGradient(first + 1, c, sums[c]);
  }

  /** After {@link #differentiate}, the gradient of x is scale·g + tilt·x + offset. */
  float tilt(KernelCall call, int c) {
    return (float) (-scale(call, c) * products[c] / (count * (variance[c] + norm.eps())));
  }

  float offset(KernelCall call, int c) {
    return (float) (-scale(call, c) * sums[c] / count - tilt(call, c) * mean[c]);
  }
}
