package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.Arrays;
import java.util.List;
import org.eegsweep.simd.BundleFilters;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;

/** Runs the stages of a {@link BundleChain}, and turns the last one's bundles into rows. */
final class BundleKernel implements Kernel {
  private final Node node;
  private final List<BundleSource> stages;
  private final BundleSource last;
  private final BatchBundles bundles;
  private final Reductions sums = Simd.sums();
  private final int outputs;
  private final float[] line;

  BundleKernel(Node node, List<BundleSource> stages) {
    this.node = node;
    this.stages = stages;
    this.last = stages.get(stages.size() - 1);
    this.bundles = last.bundles();
    this.outputs = last.outputs();
    this.line = new float[(outputs + BundleFilters.TAPS) * LANES];
  }

  @Override
  public boolean rereads(int operand) {
    return operand > 0 || stages.get(0) instanceof StemFilters;
  }

  @Override
  public void forward(KernelCall call) {
    int count = call.step().count(node);
    int lines = bundles.count(count);
    last.begin(call, count);
    for (int i = 0; i < lines; i++) {
      // A norm has just read the whole batch, of which the end is still in cache. The backward pass
      // then starts where this pass stops.
      int b = last instanceof PooledEluBundles ? lines - 1 - i : i;
      last.forward(call, b, line, 0);
      bundles.unpack(b, count, outputs, line, call.out());
    }
    last.bias().ifPresent(bias -> addBias(call.in()[bias], count, call.out()));
  }

  @Override
  public void settle(KernelCall call) {
    stages.forEach(stage -> stage.settle(call));
  }

  @Override
  public void backward(KernelCall call) {
    int count = call.step().count(node);
    for (int b = 0; b < bundles.count(count); b++) {
      bundles.pack(b, count, outputs, call.gradOut(), last.gradient(), last.gradientAt(b));
      last.backward(call, b);
    }
    last.end(call);
    if (last.bias().isPresent() && call.wants(last.bias().getAsInt())) {
      addUpRows(call.gradOut(), count, call.gradIn()[last.bias().getAsInt()]);
    }
  }

  private void addBias(float[] bias, int count, float[] rows) {
    for (int row = 0; row < count * node.channels(); row++) {
      MAPS.affine(
          outputs, 1, bias[row % node.channels()], rows, row * outputs, rows, row * outputs);
    }
  }

  private void addUpRows(float[] rows, int count, float[] toBias) {
    Arrays.fill(toBias, 0);
    for (int row = 0; row < count * node.channels(); row++) {
      toBias[row % node.channels()] += sums.sum(outputs, rows, row * outputs);
    }
  }
}
