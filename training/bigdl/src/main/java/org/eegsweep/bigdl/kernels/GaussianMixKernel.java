package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.Arrays;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;

/**
 * Computes x·M with {@link GaussianWeights}, on rows, one matrix {@code [features, items]} at a
 * time.
 */
final class GaussianMixKernel implements Kernel {
  private final Node node;
  private final Reductions sums = Simd.sums();
  private final int features;
  private final int n;
  private final int size;
  private final GaussianWeights weights;
  private final int[] rows;
  private final float[] full;
  private final float[] pulled;

  GaussianMixKernel(Node node) {
    this.node = node;
    this.features = node.shape().size(-2);
    this.n = node.length();
    this.size = features * n;
    this.weights = new GaussianWeights(features, n);
    this.rows = SimdRoutines.rows(n, n);
    this.full = new float[n * n];
    this.pulled = new float[size + n];
  }

  @Override
  public void forward(KernelCall call) {
    int matrices = call.size(node) / size;
    weights.begin(call.step(), matrices, call.in()[1][0]);
    for (int i = 0, at = 0; i < matrices; i++, at += size) {
      System.arraycopy(call.in()[0], at, weights.rows(), 0, size);
      weights.weigh(i);
      mix(i, call.in()[0], call.out());
    }
  }

  @Override
  public void backward(KernelCall call) {
    float[] x = call.in()[0];
    double toAlpha = 0;
    for (int i = 0, at = 0; at < call.size(node); i++, at += size) {
      System.arraycopy(x, at, weights.rows(), 0, size);
      weights.recall(i);
      System.arraycopy(call.gradOut(), at, weights.rows(), size, size);
      weights.panels().unpack(weights.pulls(i), 0, full);
      // With a row of −1 below x, the product's last row is the negated column sums of P.
      Arrays.fill(weights.rows(), size, size + n, -1);
      PRODUCTS.multiply(features + 1, n, n, weights.rows(), 0, n, 1, full, 0, rows, pulled, 0, n);
      for (int row = 0; row < size; row += n) {
        MAPS.fma(n, x, at + row, pulled, size, pulled, row, pulled, row);
        toAlpha += sums.dot(n, x[at + row], 0, x, at + row, pulled, row);
      }
      if (call.wants(0)) {
        float[] dx = call.gradIn()[0];
        mix(i, call.gradOut(), dx);
        MAPS.blend(size, 2 * call.in()[1][0], 1, 0, pulled, 0, dx, at, dx, at);
      }
    }
    call.setGradient(1, 0, toAlpha);
  }

  private void mix(int matrix, float[] x, float[] y) {
    weights.panels().unpack(weights.values(), weights.at(matrix), full);
    PRODUCTS.multiply(features, n, n, x, matrix * size, n, 1, full, 0, rows, y, matrix * size, n);
  }
}
