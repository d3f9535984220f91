package org.eegsweep.zoo.graph;

import java.util.Optional;
import java.util.function.Predicate;

/**
 * Fuses a batch norm with the activation and mean pooling after it, which saves their passes over
 * memory.
 */
final class NormFusion implements Rewrite {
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
        && pool.reduction() == Op.Reduction.MEAN
        && pool.axis() == 1
        && node.shape().rank() == 2) {
      fused = new Op.BatchNorm(norm.norm(), norm.activation(), Optional.of(pool));
    } else {
      return Optional.empty();
    }
    return Optional.of(node.derive(fused, node.shape(), node.operand(0).operands()));
  }
}
