package org.eegsweep.zoo.graph;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Computes the cosine similarities of long rows from their Gram matrix, whose diagonal holds the
 * squared norms. The rows are then never normalised: only the small matrix is.
 */
final class CosineRewrite implements Rewrite {
  @Override
  public Optional<Node> apply(Node node, Predicate<Node> usedOnce) {
    if (!(node.op() instanceof Op.MatMul)
        || !(node.operand(1).op() instanceof Op.Permute permute)
        || !permute.transposes()
        || !node.operand(1).operand(0).equals(node.operand(0))
        || node.operand(0).op() != Op.Arithmetic.OVER) {
      return Optional.empty();
    }
    Node x = node.operand(0).operand(0);
    Node divisor = node.operand(0).operand(1);
    int rows = node.length();
    Shape column = x.shape().with(-1, 1);
    if (x.length() <= rows
        || divisor.shape().size() != column.size()
        || !divisor.shape().broadcast(column).equals(column)) {
      return Optional.empty();
    }
    Node gram = x.matmul(x.transpose());
    int[] diagonal = IntStream.range(0, rows).map(row -> row * (rows + 1)).toArray();
    Node squares =
        gram.reshape(column.size() / rows, rows * rows).take(1, diagonal).reshape(column);
    return ofSquares(divisor, x, squares)
        .map(norms -> norms.reshape(column))
        .map(norms -> gram.over(norms).over(norms.transpose()));
  }

  /** Builds a function of the sums of squares of x's rows again, from the sums that are given. */
  private static Optional<Node> ofSquares(Node node, Node x, Node squares) {
    Op op = node.op();
    if (op instanceof Op.Reshape) {
      return ofSquares(node.operand(0), x, squares).map(operand -> operand.reshape(node.shape()));
    } else if (op instanceof Op.Apply || op instanceof Op.Affine || op instanceof Op.AtLeast) {
      return ofSquares(node.operand(0), x, squares)
          .map(operand -> node.derive(op, node.shape(), List.of(operand)));
    }
    boolean sumsSquares =
        op instanceof Op.Pool pool
            && pool.reduction() == Op.Reduction.SUM
            && pool.axis() == x.shape().rank() - 1
            && pool.size() == x.length()
            && node.operand(0).op().equals(new Op.Apply(Activation.SQUARE))
            && node.operand(0).operand(0).equals(x);
    return sumsSquares ? Optional.of(squares) : Optional.empty();
  }
}
