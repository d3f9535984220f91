package org.eegsweep.zoo.graph;

import java.util.Optional;
import java.util.function.Predicate;

/** Computes x + A·x as (A + I)·x where A is the smaller, which spares passes over x both ways. */
final class SkipRewrite implements Rewrite {
  @Override
  public Optional<Node> apply(Node node, Predicate<Node> usedOnce) {
    if (node.op() != Op.Arithmetic.PLUS) {
      return Optional.empty();
    }
    return merge(node.operand(0), node.operand(1), usedOnce)
        .or(() -> merge(node.operand(1), node.operand(0), usedOnce));
  }

  private static Optional<Node> merge(Node x, Node product, Predicate<Node> usedOnce) {
    if (!(product.op() instanceof Op.MatMul)
        || !usedOnce.test(product)
        || !product.operand(1).equals(x)
        || !product.shape().equals(x.shape())
        || product.operand(0).length() >= x.length()) {
      return Optional.empty();
    }
    Node matrix = product.operand(0);
    int n = matrix.length();
    Node identity = x.fixed(matrix.shape(), i -> i / n % n == i % n ? 1 : 0);
    return Optional.of(matrix.plus(identity).matmul(x));
  }
}
