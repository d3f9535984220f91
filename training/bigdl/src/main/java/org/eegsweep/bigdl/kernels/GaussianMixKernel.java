package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.CURVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.Arrays;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;

/**
 * Computes x·M with M = exp(−α·D), one matrix {@code [features, items]} at a time. The squared
 * distances D come from one Gram matrix, ‖a − b‖² = [−2a, ‖a‖², 1]·[b, 1, ‖b‖²]. D never leaves the
 * cache. A small M is stored for the backward pass, and a large one is computed again.
 */
final class GaussianMixKernel implements Kernel {
  private static final int MOST_STORED = 1 << 22;

  private final Node node;
  private final Reductions sums = Simd.sums();
  private final int features;
  private final int n;
  private final int size;
  private final int[] rows;
  private final float[] left;
  private final float[] right;
  private final float[] distances;
  private float[] kernels = new float[0];
  private int kernelPitch;
  private final float[] pulls;
  private final float[] part;

  GaussianMixKernel(Node node) {
    this.node = node;
    this.features = node.shape().size(-2);
    this.n = node.length();
    this.size = features * n;
    this.rows = SimdRoutines.rows(Math.max(n, 2 * features + 2), n);
    this.left = new float[2 * size + 2 * n];
    this.right = new float[left.length];
    this.distances = new float[n * n];

    this.pulls = new float[n * n];
    this.part = new float[size + n];
  }

  @Override
  public void forward(KernelCall call) {
    int matrices = call.size(node) / size;
    kernelPitch = call.step().training() && (long) matrices * n * n <= MOST_STORED ? n * n : 0;
    if (kernels.length < Math.max(n * n, matrices * kernelPitch)) {
      kernels = new float[Math.max(n * n, matrices * kernelPitch)];
    }
    for (int at = 0; at < call.size(node); at += size) {
      weigh(call, at);
      PRODUCTS.multiply(
          features, n, n, call.in()[0], at, n, 1, kernels, kernelAt(at), rows, call.out(), at, n);
    }
  }

  @Override
  public void backward(KernelCall call) {
    float[] x = call.in()[0];
    float[] g = call.gradOut();
    float alpha = call.in()[1][0];
    double toAlpha = 0;
    for (int at = 0; at < call.size(node); at += size) {
      if (kernelPitch == 0) {
        weigh(call, at);
      }
      // D is symmetric, so its gradient is needed only summed with its transpose: M∘(xᵀg + gᵀx),
      // times −α.
      System.arraycopy(x, at, left, 0, size);
      System.arraycopy(g, at, left, size, size);
      System.arraycopy(g, at, right, 0, size);
      System.arraycopy(x, at, right, size, size);
      PRODUCTS.multiply(n, n, 2 * features, left, 0, 1, n, right, 0, rows, pulls, 0, n);
      MAPS.times(n * n, pulls, 0, kernels, kernelAt(at), pulls, 0);
      clearDiagonal(pulls);
      // With a row of −1 below x, the product's last row is the negated column sums of pulls.
      Arrays.fill(left, size, size + n, -1);
      PRODUCTS.multiply(features + 1, n, n, left, 0, n, 1, pulls, 0, rows, part, 0, n);
      // Item j of part becomes Σi pulls·(xi − xj), and its product with x is −Σ pulls·D / 2.
      for (int row = 0; row < size; row += n) {
        MAPS.fma(n, x, at + row, part, size, part, row, part, row);
        toAlpha += sums.dot(n, x[at + row], 0, x, at + row, part, row);
      }
      if (call.wants(0)) {
        float[] dx = call.gradIn()[0];
        PRODUCTS.multiply(features, n, n, g, at, n, 1, kernels, kernelAt(at), rows, dx, at, n);
        MAPS.blend(size, 2 * alpha, 1, 0, part, 0, dx, at, dx, at);
      }
    }
    if (call.wants(1)) {
      call.gradIn()[1][0] = (float) toAlpha;
    }
  }

  private void weigh(KernelCall call, int at) {
    float[] x = call.in()[0];
    MAPS.affine(size, -2, 0, x, at, left, 0);
    Arrays.fill(left, size, size + n, 0);
    for (int row = at; row < at + size; row += n) {
      MAPS.fma(n, x, row, x, row, left, size, left, size);
    }
    Arrays.fill(left, size + n, size + 2 * n, 1);
    System.arraycopy(x, at, right, 0, size);
    Arrays.fill(right, size, size + n, 1);
    System.arraycopy(left, size, right, size + n, n);
    PRODUCTS.multiply(n, n, features + 2, left, 0, 1, n, right, 0, rows, distances, 0, n);
    clearDiagonal(distances); // Nonzero only by rounding, which a large α would amplify.
    CURVES.exp(n * n, -call.in()[1][0], 0, distances, 0, kernels, kernelAt(at));
  }

  private int kernelAt(int at) {
    return at / size * kernelPitch;
  }

  private void clearDiagonal(float[] matrix) {
    for (int i = 0; i < matrix.length; i += n + 1) {
      matrix[i] = 0;
    }
  }
}
