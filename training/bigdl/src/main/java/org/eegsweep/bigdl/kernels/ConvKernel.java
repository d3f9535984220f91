package org.eegsweep.bigdl.kernels;

import java.util.HashMap;
import java.util.Map;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * Any convolution, as a {@link GridConv} in the {@link ConvLayout} that suits the batch. Both
 * layouts add a forward pass's terms in the same order, so a trial's result does not depend on its
 * batch.
 */
final class ConvKernel implements Kernel {
  private final Node node;
  private final int groups;
  private final ConvGrid grid;
  private final LayoutChoice choice;

  /** A layout gets its buffers when a batch first needs it. */
  private final Map<Boolean, GridConv> byInterleaving = new HashMap<>();

  ConvKernel(Node node, Op.Convolve op) {
    this.node = node;
    this.groups = op.groups();
    this.grid = ConvGrid.of(node.operand(0).shape(), op.windows());
    this.choice = LayoutChoice.of(node, groups, grid);
  }

  @Override
  public void forward(KernelCall call) {
    conv(call).forward(call);
  }

  @Override
  public void backward(KernelCall call) {
    conv(call).backward(call);
  }

  @Override
  public boolean rereads(int operand) {
    return operand > 0 || !GridConv.keepsLines(grid);
  }

  @Override
  public boolean shareable() {
    return !GridConv.keepsLines(grid);
  }

  private GridConv conv(KernelCall call) {
    return byInterleaving.computeIfAbsent(
        choice.interleaves(call.step().count(node)),
        interleaves ->
            new GridConv(
                node,
                groups,
                interleaves
                    ? ConvLayout.interleaved(grid)
                    : ConvLayout.endToEnd(grid, node.batched() ? Integer.MAX_VALUE : 1)));
  }
}
