package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.Arrays;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Window;

/**
 * An ungrouped 1×1 conv on rows of at least three vectors: one matrix product per example, with
 * nothing copied.
 */
final class PointwiseKernel implements Kernel {
  private final Node node;
  private final Reductions sums = Simd.sums();
  private final int inputs;
  private final int outputs;
  private final int n;
  private final int[] rows;
  private final float[] totals;

  PointwiseKernel(Node node) {
    this.node = node;
    this.inputs = node.operand(0).channels();
    this.outputs = node.channels();
    this.n = node.shape().after(0);
    this.rows = SimdRoutines.rows(Math.max(inputs, outputs), n);
    this.totals = new float[outputs * inputs * LANES];
  }

  static boolean fits(Node node, Op.Convolve op) {
    return op.groups() == 1
        && op.windows().stream().allMatch(Window.of(1)::equals)
        && node.shape().after(0) >= 3 * LANES;
  }

  @Override
  public void forward(KernelCall call) {
    for (int e = 0; e < call.step().count(node); e++) {
      PRODUCTS.multiply(
          outputs,
          n,
          inputs,
          call.in()[1],
          0,
          inputs,
          1,
          call.in()[0],
          e * inputs * n,
          rows,
          call.out(),
          e * outputs * n,
          n);
      for (int o = 0, at = e * outputs * n; call.in().length > 2 && o < outputs; o++, at += n) {
        MAPS.affine(n, 1, call.in()[2][o], call.out(), at, call.out(), at);
      }
    }
  }

  @Override
  public void backward(KernelCall call) {
    float[] g = call.gradOut();
    Arrays.fill(totals, 0);
    if (call.wants(2)) {
      Arrays.fill(call.gradIn()[2], 0);
    }
    for (int e = 0; e < call.step().count(node); e++) {
      if (call.wants(0)) {
        PRODUCTS.multiply(
            inputs,
            n,
            outputs,
            call.in()[1],
            0,
            1,
            inputs,
            g,
            e * outputs * n,
            rows,
            call.gradIn()[0],
            e * inputs * n,
            n);
      }
      PRODUCTS.dots(
          outputs, n, inputs, g, e * outputs * n, n, call.in()[0], e * inputs * n, rows, totals, 0);
      for (int o = 0; call.wants(2) && o < outputs; o++) {
        call.gradIn()[2][o] += sums.sum(n, g, (e * outputs + o) * n);
      }
    }
    if (call.wants(1)) {
      PRODUCTS.totals(outputs * inputs, totals, call.gradIn()[1], 0);
    }
  }
}
