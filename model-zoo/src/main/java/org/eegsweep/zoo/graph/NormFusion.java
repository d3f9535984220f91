package org.eegsweep.zoo.graph;

import java.util.Optional;
import java.util.function.Predicate;

/**
 * Fuses a batch norm with the activation and pooling after it, which saves their passes over
 * memory.
 */
final class NormFusion implements Rewrite {
  // Max pooling is faster apart if its rows are shorter, or its windows longer.
  private static final int LEAST_LENGTH = 96;
  private static final int LONGEST_WINDOW = 8;

  @Override
  public Optional<Node> apply(Node node, Predicate<Node> usedOnce) {
    if (node.operands().size() != 1
        || !(node.operand(0).op() instanceof Op.BatchNorm norm)
        || norm.pool().isPresent()
        || !usedOnce.test(node.operand(0))) {
      return Optional.empty();
    }
    Op fused;
    if (node.op() instanceof Op.Apply apply && norm.activation() == Activation.IDENTITY) {
      fused = new Op.BatchNorm(norm.norm(), apply.activation(), Optional.empty());
    } else if (node.op() instanceof Op.Pool pool
        && (pool.reduction() == Op.Reduction.MEAN
            || fusesMaximum(norm, pool, node.operand(0).length()))
        && pool.axis() == 1
        && node.shape().rank() == 2) {
      fused = new Op.BatchNorm(norm.norm(), norm.activation(), Optional.of(pool));
    } else {
      return Optional.empty();
    }
    return Optional.of(node.derive(fused, node.shape(), node.operand(0).operands()));
  }

  private static boolean fusesMaximum(Op.BatchNorm norm, Op.Pool pool, int length) {
    return pool.reduction() == Op.Reduction.MAX
        && (norm.activation() == Activation.IDENTITY
            || PoolFirstRewrite.NON_DECREASING.contains(norm.activation()))
        && length >= LEAST_LENGTH
        && Math.max(pool.size(), pool.stride()) <= LONGEST_WINDOW;
  }
}
