package org.eegsweep.zoo.lowering;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.program.Step;

/**
 * A tensor of a program, as a node that holds one example's part of it.
 *
 * <p>The node has no axis of length 1, and keeps the others in any order. So a permute or an
 * unsqueeze costs nothing until an operation needs a certain order, and the rewrites see the same
 * pattern however a module arranges its axes.
 *
 * @param sizes the tensor's sizes for a batch of one
 * @param order for each of the node's axes, the tensor's axis
 * @param batch the tensor's axis that holds the batch, or {@link Step#NO_BATCH}
 * @param outer how many steps of that axis vary more slowly than the example. An axis into which
 *     the batch is folded is {@code [outer, examples, inner]}.
 */
record View(Node node, List<Integer> sizes, List<Integer> order, int batch, int outer) {
  static final String ACROSS_BATCH = "across the examples of a batch";

  /** A tensor without the batch, from a node with its values in row-major order. */
  static View of(Node node, List<Integer> sizes) {
    return new View(node, sizes, List.of(), Step.NO_BATCH, 1)
        .with(node, sizes, range(0, sizes.size()));
  }

  static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  static List<Integer> concat(List<Integer> first, List<Integer> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  static int product(List<Integer> sizes) {
    return sizes.stream().reduce(1, Math::multiplyExact);
  }

  /** The shape of a node with these sizes, where none stands for a single value. */
  static Shape shape(List<Integer> sizes) {
    return sizes.isEmpty() ? Shape.of(1) : new Shape(sizes);
  }

  int rank() {
    return sizes.size();
  }

  int size(int axis) {
    return sizes.get(axis(axis));
  }

  List<Integer> sizes(List<Integer> axes) {
    return axes.stream().map(sizes::get).toList();
  }

  int axis(int axis) {
    return axis < 0 ? axis + rank() : axis;
  }

  /** As {@link #axis}, for an operation that must not mix examples. */
  int free(int axis) {
    Unsupported.unless(rank() > 0, "on a single number");
    Unsupported.unless(axis(axis) != batch, ACROSS_BATCH);
    return axis(axis);
  }

  /** The node's axes without these, in the node's order. */
  List<Integer> others(List<Integer> axes) {
    return order.stream().filter(axis -> !axes.contains(axis)).toList();
  }

  /** The node with exactly these axes of the tensor. Only axes of length 1 may be left out. */
  Node arranged(List<Integer> axes) {
    int[] moved = axes.stream().filter(order::contains).mapToInt(order::indexOf).toArray();
    return (order.isEmpty() ? node : node.permute(moved)).reshape(shape(sizes(axes)));
  }

  Node rowMajor() {
    return arranged(range(0, rank()));
  }

  /** A result with this tensor's batch, whose node holds these of its axes in this order. */
  View with(Node result, List<Integer> resultSizes, List<Integer> axes) {
    List<Integer> kept = axes.stream().filter(axis -> resultSizes.get(axis) > 1).toList();
    return new View(
        result.reshape(shape(kept.stream().map(resultSizes::get).toList())),
        List.copyOf(resultSizes),
        kept,
        batch,
        outer);
  }

  View batchedAs(int axis, int steps) {
    return new View(node, sizes, order, axis, axis == Step.NO_BATCH ? 1 : steps);
  }

  View map(UnaryOperator<Node> elementwise) {
    return new View(elementwise.apply(node), sizes, order, batch, outer);
  }

  /**
   * Applies an operation that changes the length of one axis. It is given the node, and the node's
   * index of that axis.
   */
  View along(int axis, BiFunction<Node, Integer, Node> operation) {
    int own = axis(axis);
    List<Integer> axes = axesWith(own);
    Node result = operation.apply(arranged(axes), axes.indexOf(own));
    List<Integer> changed = new ArrayList<>(sizes);
    changed.set(own, result.shape().size() / product(sizes(others(List.of(own)))));
    return with(result, changed, axes);
  }

  /** The node's axes, with this one among them even if its length is 1. */
  List<Integer> axesWith(int axis) {
    List<Integer> axes = new ArrayList<>(order);
    if (!axes.contains(axis)) {
      axes.add((int) order.stream().filter(each -> each < axis).count(), axis);
    }
    return axes;
  }

  /**
   * Axis i of the result is axis {@code axes[i]} of this tensor. An entry of −1 adds an axis, and
   * axes of length 1 may be left out.
   */
  View permuted(List<Integer> axes) {
    Unsupported.unless(batch == Step.NO_BATCH || axes.contains(batch), ACROSS_BATCH);
    return new View(
        node,
        axes.stream().map(axis -> axis < 0 ? 1 : sizes.get(axis)).toList(),
        order.stream().map(axes::indexOf).toList(),
        batch == Step.NO_BATCH ? batch : axes.indexOf(batch),
        outer);
  }

  /** Adds leading axes of length 1, as broadcasting does. */
  View ranked(int rank) {
    return permuted(
        IntStream.range(rank() - rank, rank()).map(axis -> Math.max(-1, axis)).boxed().toList());
  }

  View without(List<Integer> axes) {
    return permuted(range(0, rank()).stream().filter(axis -> !axes.contains(axis)).toList());
  }

  /**
   * The same values in row-major order, in other sizes. Each example's values must keep their place
   * among those of the other examples.
   */
  View reshaped(Step.Layout target) {
    List<Integer> mine = order.stream().sorted().toList();
    List<Integer> theirs =
        range(0, target.sizes().size()).stream()
            .filter(axis -> target.sizes().get(axis) > 1)
            .toList();
    View result =
        sizes(mine).equals(theirs.stream().map(target.sizes()::get).toList())
            ? with(
                node,
                target.sizes(),
                order.stream().map(axis -> theirs.get(mine.indexOf(axis))).toList())
            : with(rowMajor(), target.sizes(), theirs);
    Unsupported.unless((batch == Step.NO_BATCH) == (target.batch() == Step.NO_BATCH), ACROSS_BATCH);
    if (batch == Step.NO_BATCH) {
      return result;
    }
    int slower = product(sizes.subList(0, batch)) * outer;
    int before = product(target.sizes().subList(0, target.batch()));
    Unsupported.unless(
        slower % before == 0 && target.sizes().get(target.batch()) % (slower / before) == 0,
        ACROSS_BATCH);
    return result.batchedAs(target.batch(), slower / before);
  }

  /** A tensor of the same rank that has the batch as both of these have it, if either does. */
  View batchedLike(View first, View second) {
    View lead = first.batch == Step.NO_BATCH ? second : first;
    Unsupported.unless(
        second.batch == Step.NO_BATCH || (second.batch == lead.batch && second.outer == lead.outer),
        ACROSS_BATCH);
    return batchedAs(lead.batch, lead.outer);
  }

  /** Applies arithmetic with PyTorch's broadcasting. The larger operand keeps its order of axes. */
  View combine(View other, BinaryOperator<Node> arithmetic) {
    int rank = Math.max(rank(), other.rank());
    View left = ranked(rank);
    View right = other.ranked(rank);
    List<Integer> both =
        range(0, rank).stream().map(axis -> Math.max(left.size(axis), right.size(axis))).toList();
    List<Integer> axes =
        Stream.of(left, right)
            .sorted(Comparator.comparing(view -> !view.node.batched()))
            .filter(view -> view.sizes.equals(both))
            .map(View::order)
            .findFirst()
            .orElse(range(0, rank).stream().filter(axis -> both.get(axis) > 1).toList());
    return with(arithmetic.apply(left.arranged(axes), right.arranged(axes)), both, axes)
        .batchedLike(left, right);
  }

  /** A constant tensor in the same graph. */
  View constant(List<Integer> of, IntToDoubleFunction value) {
    return of(node.fixed(shape(of), value), of);
  }

  /** A constant that varies along one axis of this tensor, for {@link #combine}. */
  View constantAlong(int axis, IntToDoubleFunction value) {
    return constant(
        range(0, rank()).stream().map(each -> each == axis(axis) ? size(axis) : 1).toList(), value);
  }

  /** The values of a constant, in row-major order. */
  float[] values() {
    Node source = node.op() instanceof Op.Reshape ? node.operand(0) : node;
    if (source.op() instanceof Op.Fixed fixed && order.equals(order.stream().sorted().toList())) {
      return fixed.values();
    }
    throw new Unsupported("with an argument that is not constant");
  }
}
