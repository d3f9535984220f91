package org.eegsweep.zoo.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Fuses a rewritten stem with the batch norm, ELU and mean pooling after it. */
final class StemFusion implements Rewrite {
  @Override
  public Optional<Node> apply(Node node, Predicate<Node> usedOnce) {
    if (node.op() instanceof Op.BatchNorm norm
        && norm.activation() == Activation.ELU
        && norm.pool().filter(pool -> pool.reduction() == Op.Reduction.MEAN).isPresent()
        && node.operand(0).op() instanceof Op.MixFilter stem
        && usedOnce.test(node.operand(0))) {
      List<Node> operands = new ArrayList<>(node.operand(0).operands());
      operands.addAll(node.operands().subList(1, 5));
      return Optional.of(
          node.derive(
              new Op.PooledStem(stem.window(), norm.norm(), norm.pool().get()),
              node.shape(),
              operands));
    }
    return Optional.empty();
  }
}
