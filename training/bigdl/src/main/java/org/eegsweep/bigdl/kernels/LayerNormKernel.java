package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.Arrays;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/** Layer norm along the last axis. */
final class LayerNormKernel implements Kernel {
  private final Node node;
  private final double eps;
  private final Reductions sums = Simd.sums();
  private final int n;
  private final float[] normal;
  private final float[] scaled;

  // Per row: the normalised values are scale·x + shift.
  private float[] scales = new float[0];
  private float[] shifts = new float[0];

  LayerNormKernel(Node node, Op.LayerNorm op) {
    this.node = node;
    this.eps = op.eps();
    this.n = node.length();
    this.normal = new float[n];
    this.scaled = new float[n];
  }

  @Override
  public void forward(KernelCall call) {
    float[] x = call.in()[0];
    int rows = call.size(node) / n;
    if (scales.length < rows) {
      scales = new float[rows];
      shifts = new float[rows];
    }
    for (int r = 0; r < rows; r++) {
      float mean = sums.sum(n, x, r * n) / n;
      scales[r] = (float) (1 / Math.sqrt(sums.dot(n, mean, mean, x, r * n, x, r * n) / n + eps));
      shifts[r] = -mean * scales[r];
      MAPS.affine(n, scales[r], shifts[r], x, r * n, normal, 0);
      MAPS.times(n, normal, 0, call.in()[1], 0, normal, 0);
      MAPS.plus(n, normal, 0, call.in()[2], 0, call.out(), r * n);
    }
  }

  @Override
  public void backward(KernelCall call) {
    float[] g = call.gradOut();
    float[] gamma = call.gradIn()[1];
    float[] beta = call.gradIn()[2];
    Arrays.fill(gamma, 0);
    Arrays.fill(beta, 0);
    for (int r = 0, rows = call.size(node) / n; r < rows; r++) {
      MAPS.affine(n, scales[r], shifts[r], call.in()[0], r * n, normal, 0);
      if (call.wants(1)) {
        MAPS.times(n, g, r * n, normal, 0, scaled, 0);
        MAPS.plus(n, gamma, 0, scaled, 0, gamma, 0);
      }
      if (call.wants(2)) {
        MAPS.plus(n, beta, 0, g, r * n, beta, 0);
      }
      if (call.wants(0)) {
        MAPS.times(n, g, r * n, call.in()[1], 0, scaled, 0);
        float along = sums.dot(n, 0, 0, scaled, 0, normal, 0) / n;
        float mean = sums.sum(n, scaled, 0) / n;
        MAPS.blend(
            n,
            scales[r],
            -scales[r] * along,
            -scales[r] * mean,
            scaled,
            0,
            normal,
            0,
            call.gradIn()[0],
            r * n);
      }
    }
  }
}
