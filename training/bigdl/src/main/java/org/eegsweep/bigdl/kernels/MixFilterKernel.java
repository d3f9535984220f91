package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.Arrays;
import org.eegsweep.simd.BundleFilters;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/** The rewritten stem by itself, for networks in which no norm, ELU and pooling follow it. */
final class MixFilterKernel implements Kernel {
  private final Node node;
  private final StemFilters filters;
  private final BatchBundles bundles;
  private final Reductions sums = Simd.sums();
  private final int outputs;
  private final float[] filtered;

  MixFilterKernel(Node node, Op.MixFilter op) {
    this.node = node;
    this.filters = new StemFilters(node, op.window());
    this.bundles = BatchBundles.of(node.channels());
    this.outputs = node.length();
    this.filtered = new float[(outputs + BundleFilters.TAPS) * LANES];
  }

  @Override
  public void forward(KernelCall call) {
    int count = call.step().count(node);
    filters.begin(call, count);
    for (int b = 0; b < bundles.count(count); b++) {
      filters.forward(call, b, filtered, 0);
      bundles.unpack(b, count, outputs, filtered, 1, call.out());
    }
    for (int row = 0; row < count * node.channels(); row++) {
      MAPS.affine(
          outputs,
          1,
          call.in()[3][row % node.channels()],
          call.out(),
          row * outputs,
          call.out(),
          row * outputs);
    }
  }

  @Override
  public void backward(KernelCall call) {
    int count = call.step().count(node);
    for (int b = 0; b < bundles.count(count); b++) {
      bundles.pack(b, count, outputs, call.gradOut(), filters.gradient(), filters.gradientAt(), 1);
      filters.backward(call, b);
    }
    filters.end(call);
    Arrays.fill(call.gradIn()[3], 0);
    for (int row = 0; call.wants(3) && row < count * node.channels(); row++) {
      call.gradIn()[3][row % node.channels()] += sums.sum(outputs, call.gradOut(), row * outputs);
    }
  }
}
