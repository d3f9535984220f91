package org.eegsweep.zoo.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Slices the weights of a dense layer or a 1×1 conv in place of its outputs, as where queries, keys
 * and values come from one layer. The gradient of each slice would be as large as all outputs.
 */
final class SlicedProductRewrite implements Rewrite {
  /** The operations of a graph's dense layers and convs, for one example. */
  static long flops(Graph graph) {
    return graph.nodes().stream()
        .filter(node -> node.op() instanceof Op.Linear || node.op() instanceof Op.Convolve)
        .mapToLong(Work::flops)
        .sum();
  }

  @Override
  public Optional<Node> apply(Node node, Predicate<Node> usedOnce) {
    if (!(node.op() instanceof Op.Slice slice)
        || !node.batched()
        || !isOutputAxis(node.operand(0), slice.axis())) {
      return Optional.empty();
    }
    Node product = node.operand(0);
    int end = slice.from() + node.shape().size(slice.axis());
    List<Node> operands = new ArrayList<>(product.operands());
    for (int i = 1; i < operands.size(); i++) {
      operands.set(i, operands.get(i).slice(0, slice.from(), end));
    }
    return Optional.of(node.derive(product.op(), node.shape(), operands));
  }

  private static boolean isOutputAxis(Node product, int axis) {
    if (product.op() instanceof Op.Convolve conv) {
      return axis == 0
          && conv.groups() == 1
          && conv.windows().stream().allMatch(Window.of(1)::equals);
    }
    return product.op() instanceof Op.Linear && axis == product.shape().rank() - 1;
  }
}
