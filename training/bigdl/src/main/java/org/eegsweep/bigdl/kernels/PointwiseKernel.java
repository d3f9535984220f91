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
 * An ungrouped 1×1 conv on rows of at least three vectors: one matrix product for each {@link
 * ColumnSlices slice} of an example.
 */
final class PointwiseKernel implements Kernel {
  private final Node node;
  private final Reductions sums = Simd.sums();
  private final int inputs;
  private final int outputs;
  private final ColumnSlices x;
  private final ColumnSlices y;
  private final float[] totals;

  PointwiseKernel(Node node) {
    this.node = node;
    this.inputs = node.operand(0).channels();
    this.outputs = node.channels();
    int n = node.shape().after(0);
    int width = ColumnSlices.width(Math.max(inputs, outputs), n);
    this.x = new ColumnSlices(inputs, n, width);
    this.y = new ColumnSlices(outputs, n, width);
    this.totals = new float[outputs * inputs * LANES];
  }

  static boolean fits(Node node, Op.Convolve op) {
    return op.groups() == 1
        && op.windows().stream().allMatch(Window.of(1)::equals)
        && node.shape().after(0) >= 3 * LANES;
  }

  @Override
  public void forward(KernelCall call) {
    for (int slice = 0; slice < x.count(call.step().count(node)); slice++) {
      int n = x.columns(slice);
      float[] result = y.target(call.out());
      PRODUCTS.multiply(
          outputs,
          n,
          inputs,
          call.in()[1],
          0,
          inputs,
          1,
          x.read(call.in()[0], slice),
          x.start(slice),
          x.rows(),
          result,
          y.start(slice),
          y.pitch());
      for (int o = 0, at = y.start(slice);
          call.in().length > 2 && o < outputs;
          o++, at += y.pitch()) {
        MAPS.affine(n, 1, call.in()[2][o], result, at, result, at);
      }
      y.write(call.out(), slice);
    }
  }

  @Override
  public void backward(KernelCall call) {
    Arrays.fill(totals, 0);
    if (call.wants(2)) {
      Arrays.fill(call.gradIn()[2], 0);
    }
    for (int slice = 0; slice < x.count(call.step().count(node)); slice++) {
      int n = x.columns(slice);
      float[] g = y.read(call.gradOut(), slice);
      int gAt = y.start(slice);
      if (call.wants(0)) {
        float[] result = x.target(call.gradIn()[0]);
        PRODUCTS.multiply(
            inputs,
            n,
            outputs,
            call.in()[1],
            0,
            1,
            inputs,
            g,
            gAt,
            y.rows(),
            result,
            x.start(slice),
            x.pitch());
        x.write(call.gradIn()[0], slice);
      }
      PRODUCTS.dots(
          outputs,
          n,
          inputs,
          g,
          gAt,
          y.pitch(),
          x.read(call.in()[0], slice),
          x.start(slice),
          x.rows(),
          totals,
          0);
      for (int o = 0; call.wants(2) && o < outputs; o++) {
        call.gradIn()[2][o] += sums.sum(n, g, gAt + o * y.pitch());
      }
    }
    if (call.wants(1)) {
      PRODUCTS.totals(outputs * inputs, totals, call.gradIn()[1], 0);
    }
  }

  @Override
  public boolean shareable() {
    return true;
  }
}
