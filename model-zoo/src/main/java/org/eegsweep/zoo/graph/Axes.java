package org.eegsweep.zoo.graph;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Shape inference and argument checks for the operations that pool, reshape, permute, slice and
 * join.
 */
final class Axes {
  private Axes() {}

  static Node reduce(Node x, Op.Reduction reduction, int axis) {
    Shape shape = x.shape();
    Node reduced = pool(x, reduction, axis, shape.size(axis), shape.size(axis));
    boolean last = shape.rank() > 1 && shape.axis(axis) == shape.rank() - 1;
    return last ? reduced.reshape(new Shape(shape.sizes().subList(0, shape.rank() - 1))) : reduced;
  }

  static Node pool(Node x, Op.Reduction reduction, int axis, int size, int stride) {
    int length = x.shape().size(axis);
    if (size < 1 || stride < 1) {
      throw new IllegalArgumentException(
          "Cannot pool with size and stride: " + size + ", " + stride);
    } else if (size > length) {
      throw new TooShort(size, length);
    } else if (size == 1 && stride == 1) {
      return x;
    }
    Op.Pool pool = new Op.Pool(reduction, x.shape().axis(axis), size, stride);
    return x.derive(pool, x.shape().with(axis, (length - size) / stride + 1), List.of(x));
  }

  static Node reshape(Node x, Shape target) {
    if (target.size() != x.shape().size()) {
      throw new IllegalArgumentException("Cannot reshape " + x.shape() + " to: " + target);
    }
    Node source = x.op() instanceof Op.Reshape ? x.operand(0) : x;
    return source.shape().equals(target)
        ? source
        : x.derive(new Op.Reshape(), target, List.of(source));
  }

  static Node permute(Node x, List<Integer> order) {
    if (!order.stream()
        .sorted()
        .toList()
        .equals(IntStream.range(0, x.shape().rank()).boxed().toList())) {
      throw new IllegalArgumentException("Cannot permute " + x.shape() + " by: " + order);
    }
    if (x.op() instanceof Op.Permute earlier) {
      return permute(x.operand(0), order.stream().map(earlier.order()::get).toList());
    }
    Shape target = new Shape(order.stream().map(x.shape()::size).toList());
    List<Integer> moved = order.stream().filter(axis -> x.shape().size(axis) > 1).toList();
    return moved.equals(moved.stream().sorted().toList())
        ? x.reshape(target)
        : x.derive(new Op.Permute(order), target, List.of(x));
  }

  static Node slice(Node x, int axis, int from, int to) {
    int length = x.shape().size(axis);
    if (from < 0 || to > length || from >= to) {
      throw new IllegalArgumentException(
          "Cannot slice " + x.shape() + " from and to: " + from + ", " + to);
    }
    Op.Slice slice = new Op.Slice(x.shape().axis(axis), from);
    return to - from == length ? x : x.derive(slice, x.shape().with(axis, to - from), List.of(x));
  }

  static Node take(Node x, int axis, List<Integer> indices) {
    int length = x.shape().size(axis);
    if (indices.isEmpty() || indices.stream().anyMatch(index -> index < 0 || index >= length)) {
      throw new IllegalArgumentException(
          "Cannot take from " + x.shape() + " the indices: " + indices);
    }
    int first = indices.get(0);
    return IntStream.range(0, indices.size()).allMatch(i -> indices.get(i) == first + i)
        ? slice(x, axis, first, first + indices.size())
        : x.derive(
            new Op.Take(x.shape().axis(axis), indices),
            x.shape().with(axis, indices.size()),
            List.of(x));
  }

  static Node join(int axis, List<Node> parts) {
    Node first = parts.get(0);
    Shape rest = first.shape().with(axis, 1);
    if (parts.stream().anyMatch(part -> !part.shape().with(axis, 1).equals(rest))) {
      throw new IllegalArgumentException("Cannot join along axis " + axis + ": " + parts);
    }
    Shape joined = rest.with(axis, parts.stream().mapToInt(part -> part.shape().size(axis)).sum());
    return parts.size() == 1 ? first : first.derive(new Op.Join(rest.axis(axis)), joined, parts);
  }
}
