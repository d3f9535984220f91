package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;

import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;

/** A permutation of axes. Its gradient is the inverse permutation. */
final class PermuteKernel implements Kernel {
  /** Permutes one example. */
  private interface Move {
    void apply(float[] x, float[] y, int at);
  }

  private final Node node;
  private final Move forward;
  private final Move backward;

  PermuteKernel(Node node, Op.Permute op) {
    List<Integer> order = op.order();
    this.node = node;
    this.forward = move(node.operand(0).shape(), order);
    this.backward =
        move(node.shape(), IntStream.range(0, order.size()).mapToObj(order::indexOf).toList());
  }

  @Override
  public void forward(KernelCall call) {
    for (int at = 0, end = call.size(node); at < end; at += node.shape().size()) {
      forward.apply(call.in()[0], call.out(), at);
    }
  }

  @Override
  public void backward(KernelCall call) {
    for (int at = 0, end = call.size(node); at < end; at += node.shape().size()) {
      backward.apply(call.gradOut(), call.gradIn()[0], at);
    }
  }

  @Override
  public boolean rereads(int operand) {
    return false;
  }

  /**
   * A rotation of the axes is the transpose of one matrix, which is faster than a table of
   * positions.
   */
  private static Move move(Shape in, List<Integer> order) {
    int rows = in.before(order.get(0));
    int columns = in.size() / rows;
    boolean rotates =
        IntStream.range(0, order.size())
            .allMatch(i -> order.get(i) == (order.get(0) + i) % order.size());
    if (rotates && Math.min(rows, columns) >= LANES) {
      return (x, y, at) -> MOVES.transpose(rows, columns, x, at, columns, y, at, rows);
    }
    RunLayout runs =
        RunLayout.of(
            RunLayout.places(
                order.stream()
                    .map(axis -> SimdRoutines.rows(in.size(axis), in.after(axis)))
                    .toList()));
    return (x, y, at) -> runs.gather(x, at, y, at);
  }
}
