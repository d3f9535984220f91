package org.eegsweep.zoo.graph;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Moves max pooling before a non-decreasing activation, which then has fewer values to compute. */
final class PoolFirstRewrite implements Rewrite {
  static final Set<Activation> NON_DECREASING = Set.of(Activation.RELU, Activation.ELU);

  @Override
  public Optional<Node> apply(Node node, Predicate<Node> usedOnce) {
    if (node.op() instanceof Op.Pool pool
        && pool.reduction() == Op.Reduction.MAX
        && node.operand(0).op() instanceof Op.Apply apply
        && NON_DECREASING.contains(apply.activation())
        && usedOnce.test(node.operand(0))) {
      Node pooled = node.derive(pool, node.shape(), List.of(node.operand(0).operand(0)));
      return Optional.of(pooled.activate(apply.activation()));
    }
    return Optional.empty();
  }
}
