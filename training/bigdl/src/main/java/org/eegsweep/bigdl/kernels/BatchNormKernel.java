package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.Routines.MAPS;

import java.util.Arrays;
import org.eegsweep.simd.Simd;
import org.eegsweep.simd.Sums;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Op;
import org.jspecify.annotations.Nullable;

/**
 * Batch norm with the activation and pooling that follow it, a row (one channel of one example) at
 * a time. What lies between the three never leaves the cache, and is not kept for the backward
 * pass.
 */
final class BatchNormKernel implements Kernel {
  private final Node node;
  private final Norm norm;
  private final Sums sums = Simd.sums();
  private final @Nullable Curve curve;
  private final @Nullable WindowSums pool;
  private final int channels;
  private final int length;
  private final int pooled;
  private final float[] row;
  private final float[] spare;

  // By channel.
  private final double[] mean;
  private final double[] variance;
  private final double[] first;
  private final double[] second;
  private final float[] centre;
  private final float[] scale;
  private final float[] shift;

  BatchNormKernel(Node node, Op.BatchNorm op) {
    this.node = node;
    this.norm = op.norm();
    this.channels = node.channels();
    this.length = node.operand(0).shape().after(0);
    this.pooled = node.shape().after(0);
    this.curve = op.activation().map(Curve::new).orElse(null);
    this.pool = op.pool().map(windows -> new WindowSums(windows, length)).orElse(null);
    this.row = new float[length];
    this.spare = new float[length];
    this.mean = new double[channels];
    this.variance = new double[channels];
    this.first = new double[channels];
    this.second = new double[channels];
    this.centre = new float[channels];
    this.scale = new float[channels];
    this.shift = new float[channels];
  }

  @Override
  public void forward(Call call) {
    float[][] in = call.in();
    int rows = call.step().count(node) * channels;
    if (call.step().training()) {
      measure(in[0], rows);
    }
    for (int c = 0; c < channels; c++) {
      if (!call.step().training()) {
        mean[c] = in[3][c];
        variance[c] = in[4][c];
      }
      centre[c] = (float) mean[c];
      scale[c] = (float) (in[1][c] / Math.sqrt(variance[c] + norm.eps()));
      shift[c] = (float) (in[2][c] - scale[c] * mean[c]);
    }
    for (int r = 0; r < rows; r++) {
      int c = r % channels;
      float[] y = pool == null ? call.out() : row;
      int yAt = pool == null ? r * length : 0;
      if (curve == null) {
        MAPS.affine(length, scale[c], shift[c], in[0], r * length, y, yAt);
      } else {
        curve.apply(length, scale[c], shift[c], in[0], r * length, y, yAt);
      }
      if (pool != null) {
        pool.sum(row, 0, call.out(), r * pooled);
      }
    }
  }

  /** In one pass, with squares taken about the first example's mean, which is near enough. */
  private void measure(float[] x, int rows) {
    Arrays.fill(first, 0);
    Arrays.fill(second, 0);
    for (int r = 0; r < rows; r++) {
      int c = r % channels;
      float sum = sums.sum(length, x, r * length);
      if (r < channels) {
        centre[c] = sum / length;
      }
      first[c] += sum;
      second[c] += sums.dot(length, centre[c], centre[c], x, r * length, x, r * length);
    }
    double n = (double) rows * length / channels;
    for (int c = 0; c < channels; c++) {
      mean[c] = first[c] / n;
      variance[c] = Math.max(0, second[c] / n - (mean[c] - centre[c]) * (mean[c] - centre[c]));
    }
  }

  @Override
  public void settle(Call call) {
    RunningValues.update(
        norm, call.size(node.operand(0)) / channels, mean, variance, call.in()[3], call.in()[4]);
  }

  @Override
  public void backward(Call call) {
    float[] x = call.in()[0];
    int rows = call.step().count(node) * channels;
    Arrays.fill(first, 0);
    Arrays.fill(second, 0);
    for (int r = 0; r < rows; r++) {
      int c = r % channels;
      float[] g = call.wants(0) ? call.gradIn()[0] : spare;
      int gAt = call.wants(0) ? r * length : 0;
      unwind(call, r, g, gAt);
      first[c] += sums.sum(length, g, gAt);
      second[c] += sums.dot(length, centre[c], 0, x, r * length, g, gAt);
    }
    double n = (double) rows * length / channels;
    for (int c = 0; c < channels; c++) {
      double spread = variance[c] + norm.eps();
      double centred = second[c] - (mean[c] - centre[c]) * first[c];
      call.gradIn()[1][c] = (float) (centred / Math.sqrt(spread));
      call.gradIn()[2][c] = (float) first[c];
      // From here on, dx = scale·g + second·x + first.
      second[c] = -scale[c] * centred / (n * spread);
      first[c] = -scale[c] * first[c] / n - second[c] * mean[c];
    }
    // From the end, where the rows are still in cache.
    for (int r = rows - 1; call.wants(0) && r >= 0; r--) {
      int c = r % channels;
      float[] dx = call.gradIn()[0];
      MAPS.blend(
          length,
          scale[c],
          (float) second[c],
          (float) first[c],
          dx,
          r * length,
          x,
          r * length,
          dx,
          r * length);
    }
  }

  /** The gradient of one normalised row: back through the pooling and the activation. */
  private void unwind(Call call, int r, float[] to, int toAt) {
    int c = r % channels;
    float[] g = pool == null ? call.gradOut() : row;
    int gAt = pool == null ? r * length : 0;
    if (pool != null) {
      pool.spread(call.gradOut(), r * pooled, row, 0);
    }
    if (curve == null) {
      System.arraycopy(g, gAt, to, toAt, length);
    } else {
      curve.slope(length, scale[c], shift[c], call.in()[0], r * length, g, gAt, to, toAt);
    }
  }
}
