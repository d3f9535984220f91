package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.Routines.MAPS;

import org.eegsweep.simd.Simd;
import org.eegsweep.simd.Sums;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.jspecify.annotations.Nullable;

/**
 * Batch norm with the activation and pooling that follow it, a row (one channel of one example) at
 * a time. What lies between the three never leaves the cache, and is not kept for the backward
 * pass.
 */
final class BatchNormKernel implements Kernel {
  private final Node node;
  private final NormState norm;
  private final Sums sums = Simd.sums();
  private final @Nullable Curve curve;
  private final @Nullable WindowSums pool;
  private final int channels;
  private final int length;
  private final int pooled;
  private final float[] row;
  private final float[] spare;

  // By channel, as in NormState.
  private final float[] centre;
  private final float[] scale;
  private final float[] shift;
  private final float[] tilt;
  private final float[] offset;

  BatchNormKernel(Node node, Op.BatchNorm op) {
    this.node = node;
    this.channels = node.channels();
    this.norm = new NormState(op.norm(), 1, channels);
    this.length = node.operand(0).shape().after(0);
    this.pooled = node.shape().after(0);
    this.curve = op.activation().map(Curve::new).orElse(null);
    this.pool = op.pool().map(windows -> new WindowSums(windows, length)).orElse(null);
    this.row = new float[length];
    this.spare = new float[length];
    this.centre = new float[channels];
    this.scale = new float[channels];
    this.shift = new float[channels];
    this.tilt = new float[channels];
    this.offset = new float[channels];
  }

  @Override
  public void forward(Call call) {
    float[] x = call.in()[0];
    int rows = call.step().count(node) * channels;
    if (call.step().training()) {
      measure(x, rows);
    }
    for (int c = 0; c < channels; c++) {
      if (call.step().training()) {
        norm.measure(c, centre[c]);
      } else {
        norm.recall(call, c, 0);
      }
      centre[c] = norm.centre(c);
      scale[c] = norm.scale(call, c);
      shift[c] = norm.shift(call, c);
    }
    for (int r = 0; r < rows; r++) {
      int c = r % channels;
      float[] y = pool == null ? call.out() : row;
      int yAt = pool == null ? r * length : 0;
      if (curve == null) {
        MAPS.affine(length, scale[c], shift[c], x, r * length, y, yAt);
      } else {
        curve.apply(length, scale[c], shift[c], x, r * length, y, yAt);
      }
      if (pool != null) {
        pool.sum(row, 0, call.out(), r * pooled);
      }
    }
  }

  /** In one pass, with squares taken about the first example's mean, which is near enough. */
  private void measure(float[] x, int rows) {
    norm.begin((double) rows * length / channels);
    for (int r = 0; r < rows; r++) {
      int c = r % channels;
      double sum = sums.sum(length, x, r * length);
      if (r < channels) {
        centre[c] = (float) (sum / length);
      }
      norm.add(
          c,
          sum - (double) length * centre[c],
          sums.dot(length, centre[c], centre[c], x, r * length, x, r * length));
    }
  }

  @Override
  public void settle(Call call) {
    for (int c = 0; c < channels; c++) {
      norm.settle(call, c, 0);
    }
  }

  @Override
  public void backward(Call call) {
    float[] x = call.in()[0];
    int rows = call.step().count(node) * channels;
    norm.begin((double) rows * length / channels);
    for (int r = 0; r < rows; r++) {
      int c = r % channels;
      float[] g = call.wants(0) ? call.gradIn()[0] : spare;
      int gAt = call.wants(0) ? r * length : 0;
      unwind(call, r, g, gAt);
      norm.add(c, sums.sum(length, g, gAt), sums.dot(length, centre[c], 0, x, r * length, g, gAt));
    }
    for (int c = 0; c < channels; c++) {
      norm.differentiate(call, c);
      tilt[c] = norm.tilt(call, c);
      offset[c] = norm.offset(call, c);
    }
    // From the end, where the rows are still in cache.
    for (int r = rows - 1; call.wants(0) && r >= 0; r--) {
      int c = r % channels;
      float[] dx = call.gradIn()[0];
      MAPS.blend(
          length, scale[c], tilt[c], offset[c], dx, r * length, x, r * length, dx, r * length);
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
