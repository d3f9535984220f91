package org.eegsweep.bigdl.kernels;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;

/**
 * Where the heads of a tensor {@code [..., steps, features]} lie in the node that stores them. The
 * view sees through the permutation that splits or merges heads, and through the queries' scale.
 *
 * @param scale the factor from the stored values to the tensor's
 * @param starts where each head of an example starts
 * @param step the distance between two steps
 * @param feature the distance between two features
 */
record HeadView(
    Node stored, float scale, int[] starts, int steps, int step, int features, int feature) {
  static HeadView ofOperand(Node operand) {
    Node node = operand;
    float scale = 1;
    if (node.op() instanceof Op.Affine affine && affine.shift() == 0) {
      scale = affine.scale();
      node = node.operand(0);
    }
    return node.op() instanceof Op.Permute permute
        ? of(operand.shape(), node.operand(0), scale, permute.order()::get)
        : of(operand.shape(), node, scale, axis -> axis);
  }

  /** The view of an attention's output in the node, which is that output or a permutation of it. */
  static HeadView ofResult(Node node) {
    return node.op() instanceof Op.Permute permute
        ? of(node.operand(0).shape(), node, 1, permute.order()::indexOf)
        : of(node.shape(), node, 1, axis -> axis);
  }

  /** The view of a tensor {@code [..., features, steps]}. */
  HeadView transposed() {
    return new HeadView(stored, scale, starts, features, feature, steps, step);
  }

  /** Where a value lies in its example. */
  int index(int head, int s, int f) {
    return starts[head] + s * step + f * feature;
  }

  private static HeadView of(Shape shape, Node stored, float scale, IntUnaryOperator storedAxis) {
    int rank = shape.rank();
    int[] strides = IntStream.range(0, rank).map(storedAxis).map(stored.shape()::after).toArray();
    List<int[]> offsets =
        IntStream.range(0, rank - 2)
            .mapToObj(axis -> SimdRoutines.rows(shape.size(axis), strides[axis]))
            .toList();
    return new HeadView(
        stored,
        scale,
        RunLayout.places(offsets),
        shape.size(-2),
        strides[rank - 2],
        shape.size(-1),
        strides[rank - 1]);
  }
}
