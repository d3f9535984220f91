package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.CURVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/** Softmax along the last axis, or its logarithm. */
final class SoftmaxKernel implements Kernel {
  private final Node node;
  private final Reductions sums = Simd.sums();
  private final boolean logarithm;
  private final int n;

  SoftmaxKernel(Node node) {
    this.node = node;
    this.logarithm = node.op() instanceof Op.LogSoftmax;
    this.n = node.length();
  }

  @Override
  public void forward(KernelCall call) {
    float[] x = call.in()[0];
    float[] y = call.out();
    for (int at = 0, end = call.size(node); at < end; at += n) {
      float top = sums.max(n, x, at);
      CURVES.exp(n, 1, -top, x, at, y, at);
      float sum = sums.sum(n, y, at);
      if (logarithm) {
        // Subtract in two steps, or a large maximum would absorb the logarithm in rounding.
        MAPS.affine(n, 1, -top, x, at, y, at);
        MAPS.affine(n, 1, (float) -StrictMath.log(sum), y, at, y, at);
      } else {
        MAPS.affine(n, 1 / sum, 0, y, at, y, at);
      }
    }
  }

  @Override
  public void backward(KernelCall call) {
    float[] y = call.out();
    float[] g = call.gradOut();
    float[] dx = call.gradIn()[0];
    for (int at = 0, end = call.size(node); at < end; at += n) {
      if (logarithm) {
        CURVES.exp(n, 1, 0, y, at, dx, at);
        MAPS.blend(n, 1, -sums.sum(n, g, at), 0, g, at, dx, at, dx, at);
      } else {
        MAPS.affine(n, 1, -sums.dot(n, 0, 0, g, at, y, at), g, at, dx, at);
        MAPS.times(n, dx, at, y, at, dx, at);
      }
    }
  }

  @Override
  public boolean rereads(int operand) {
    return false;
  }

  @Override
  public boolean rereadsOutput() {
    return true;
  }
}
