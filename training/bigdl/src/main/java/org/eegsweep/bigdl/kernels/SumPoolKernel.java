package org.eegsweep.bigdl.kernels;

import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/** Sums or means of windows along an axis, a piece of an example at a time. */
final class SumPoolKernel implements Kernel {
  private final Node node;
  private final WindowSums windows;
  private final int in;
  private final int out;

  SumPoolKernel(Node node, Op.Pool op) {
    PooledAxis at = PooledAxis.of(node, op);
    int lines = SimdRoutines.linesInPiece(at.lines(), at.input(1, 0));
    this.node = node;
    this.windows = new WindowSums(op, lines, at.length(), at.inner());
    this.in = at.input(lines, 0);
    this.out = at.output(lines, 0);
  }

  @Override
  public void forward(KernelCall call) {
    for (int piece = 0; piece < call.size(node) / out; piece++) {
      windows.sum(call.in()[0], piece * in, call.out(), piece * out);
    }
  }

  @Override
  public void backward(KernelCall call) {
    for (int piece = 0; piece < call.size(node) / out; piece++) {
      windows.spread(call.gradOut(), piece * out, call.gradIn()[0], piece * in);
    }
  }

  @Override
  public boolean rereads(int operand) {
    return false;
  }
}
