package org.eegsweep.zoo.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Moves a permutation past the operation that reads it, so that it may meet its inverse. A block
 * that is written on {@code [time, channels]} between two transpositions then runs on {@code
 * [channels, time]}, whose long rows fill the vectors.
 */
final class PermuteRewrite implements Rewrite {
  /** A 1×1 conv on shorter rows is slower than the dense layer. */
  private static final int LEAST_STEPS = 48;

  /** The values of one example that a graph permutes. */
  static long moved(Graph graph) {
    return graph.nodes().stream()
        .filter(node -> node.batched() && node.op() instanceof Op.Permute)
        .mapToLong(node -> node.shape().size())
        .sum();
  }

  @Override
  public Optional<Node> apply(Node node, Predicate<Node> usedOnce) {
    if (!node.batched()
        || node.operands().isEmpty()
        || !(node.operand(0).op() instanceof Op.Permute permute)) {
      return Optional.empty();
    }
    Node source = node.operand(0).operand(0);
    List<Integer> order = permute.order();
    Op op = node.op();
    if (op instanceof Op.Permute later) {
      return Optional.of(Axes.permute(node.operand(0), later.order()));
    } else if (op instanceof Op.Slice slice) {
      int end = slice.from() + node.shape().size(slice.axis());
      return Optional.of(
          Axes.permute(source.slice(order.get(slice.axis()), slice.from(), end), order));
    } else if (op instanceof Op.Reshape) {
      return reshaped(source, order, node.shape());
    } else if (op instanceof Op.Linear && order.size() == 2 && source.length() >= LEAST_STEPS) {
      List<Node> operands = new ArrayList<>(node.operands());
      operands.set(0, source);
      operands.set(1, node.operand(1).reshape(node.length(), source.channels(), 1));
      return Optional.of(Functional.convolve(List.of(Window.of(1)), 1, operands).transpose());
    } else if (op instanceof Op.MatMul && permute.transposes() && source.length() > node.length()) {
      return Optional.of(node.operand(1).transpose().matmul(source).transpose());
    }
    return Optional.empty();
  }

  /** Moves a reshape that changes only the last axes, if those are neighbours in the source too. */
  private static Optional<Node> reshaped(Node source, List<Integer> order, Shape target) {
    int rank = order.size();
    int kept = Math.min(rank, target.rank()) - 1;
    if (IntStream.range(0, kept)
        .anyMatch(axis -> target.size(axis) != source.shape().size(order.get(axis)))) {
      return Optional.empty();
    }
    int first = order.get(kept);
    if (IntStream.range(kept, rank).anyMatch(axis -> order.get(axis) != first + axis - kept)) {
      return Optional.empty();
    }
    List<Integer> sizes = new ArrayList<>(source.shape().sizes().subList(0, first));
    sizes.addAll(target.sizes().subList(kept, target.rank()));
    sizes.addAll(source.shape().sizes().subList(first + rank - kept, rank));
    List<Integer> moved =
        IntStream.range(0, target.rank())
            .mapToObj(
                axis ->
                    axis >= kept
                        ? first + axis - kept
                        : order.get(axis) + (order.get(axis) > first ? target.rank() - rank : 0))
            .toList();
    return Optional.of(Axes.permute(source.reshape(new Shape(sizes)), moved));
  }
}
