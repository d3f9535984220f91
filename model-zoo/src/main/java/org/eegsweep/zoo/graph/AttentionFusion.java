package org.eegsweep.zoo.graph;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Fuses softmax attention into one operation, so that the attention weights, by far its largest
 * tensor, need not be stored.
 */
final class AttentionFusion implements Rewrite {
  @Override
  public Optional<Node> apply(Node node, Predicate<Node> usedOnce) {
    if (!(node.op() instanceof Op.MatMul) || !usedOnce.test(node.operand(0))) {
      return Optional.empty();
    }
    Node weights = node.operand(0);
    Optional<Op.Dropout> dropout =
        weights.op() instanceof Op.Dropout op ? Optional.of(op) : Optional.empty();
    Node softmax = dropout.isPresent() ? weights.operand(0) : weights;
    if (!(softmax.op() instanceof Op.Softmax)
        || !usedOnce.test(softmax)
        || !(softmax.operand(0).op() instanceof Op.MatMul)
        || !usedOnce.test(softmax.operand(0))) {
      return Optional.empty();
    }
    Node scores = softmax.operand(0);
    List<Node> operands = List.of(scores.operand(0), scores.operand(1), node.operand(1));
    return operands.stream().allMatch(Node::batched)
        ? Optional.of(node.derive(new Op.Attend(dropout), node.shape(), operands))
        : Optional.empty();
  }
}
