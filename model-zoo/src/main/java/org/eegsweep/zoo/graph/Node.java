package org.eegsweep.zoo.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;

/**
 * A symbolic tensor of one example, with the methods that networks are written in. Nothing is
 * computed here: each method adds an operation to the graph and infers its shape.
 *
 * <p>Broadcasting aligns shapes at their first axes, so {@code [channels]} gates {@code [channels,
 * time]}. A reduction over the last axis drops that axis, and one over any other axis leaves it at
 * length 1, so the result always broadcasts against the reduction's input.
 */
public final class Node {
  public static final int CHANNELS = 0;
  public static final int TIME = -1;

  private final Builder builder;
  private final int serial;
  private final Op op;
  private final Shape shape;
  private final List<Node> operands;
  private final boolean batched;
  private final boolean learns;
  private final boolean repeats;

  Node(Builder builder, int serial, Op op, Shape shape, List<Node> operands) {
    this.builder = builder;
    this.serial = serial;
    this.op = op;
    this.shape = shape;
    this.operands = List.copyOf(operands);
    this.batched =
        op instanceof Op.Input
            || op instanceof Op.PerExample
            || (!(op instanceof Op.FoldNorm) && operands.stream().anyMatch(Node::batched));
    this.learns =
        op instanceof Op.Stored stored
            ? stored.weight().trained()
            : operands.stream().anyMatch(Node::learns);
    boolean random =
        op instanceof Op.Dropout
            || (op instanceof Op.Attend attend && attend.dropout().isPresent());
    // Every operation that depends on the rest of the batch has stored operands.
    this.repeats =
        !random && !(op instanceof Op.Stored) && operands.stream().allMatch(Node::repeats);
  }

  public Op op() {
    return op;
  }

  public Shape shape() {
    return shape;
  }

  public List<Node> operands() {
    return operands;
  }

  public Node operand(int index) {
    return operands.get(index);
  }

  /**
   * Whether each example has its own value. False for weights and for nodes computed only from
   * weights.
   */
  public boolean batched() {
    return batched;
  }

  /** Whether this node depends on a trained weight, and so needs a gradient. */
  public boolean learns() {
    return learns;
  }

  /**
   * Whether this node has the same value for a given example in every step: it depends on no stored
   * tensor and on no dropout. An engine may cache per example only values computed from such a
   * node.
   */
  public boolean repeats() {
    return repeats;
  }

  public int channels() {
    return shape.size(CHANNELS);
  }

  /** The length of the last axis. */
  public int length() {
    return shape.size(TIME);
  }

  // Elementwise operations.

  public Node activate(Activation activation) {
    return map(new Op.Apply(activation));
  }

  public Node relu() {
    return activate(Activation.RELU);
  }

  public Node elu() {
    return activate(Activation.ELU);
  }

  public Node sigmoid() {
    return activate(Activation.SIGMOID);
  }

  public Node exp() {
    return activate(Activation.EXP);
  }

  public Node sqrt() {
    return activate(Activation.SQRT);
  }

  public Node square() {
    return activate(Activation.SQUARE);
  }

  public Node atLeast(double floor) {
    return map(new Op.AtLeast((float) floor));
  }

  public Node plus(double shift) {
    return map(new Op.Affine(1, (float) shift));
  }

  public Node plus(Node other) {
    return combine(Op.Arithmetic.PLUS, other);
  }

  public Node minus(Node other) {
    return combine(Op.Arithmetic.MINUS, other);
  }

  public Node times(double scale) {
    return map(new Op.Affine((float) scale, 0));
  }

  public Node times(Node other) {
    return combine(Op.Arithmetic.TIMES, other);
  }

  public Node over(Node other) {
    return combine(Op.Arithmetic.OVER, other);
  }

  // Operations along an axis.

  public Node sum(int axis) {
    return Axes.reduce(this, Op.Reduction.SUM, axis);
  }

  public Node mean(int axis) {
    return Axes.reduce(this, Op.Reduction.MEAN, axis);
  }

  public Node max(int axis) {
    return Axes.reduce(this, Op.Reduction.MAX, axis);
  }

  public Node min(int axis) {
    return times(-1).max(axis).times(-1);
  }

  public Node meanPool(int axis, int size, int stride) {
    return Axes.pool(this, Op.Reduction.MEAN, axis, size, stride);
  }

  public Node maxPool(int axis, int size, int stride) {
    return Axes.pool(this, Op.Reduction.MAX, axis, size, stride);
  }

  public Node softmax(int axis) {
    return swap(axis, TIME).map(new Op.Softmax()).swap(axis, TIME);
  }

  public Node logSoftmax(int axis) {
    return swap(axis, TIME).map(new Op.LogSoftmax()).swap(axis, TIME);
  }

  // Operations that rearrange values.

  public Node reshape(int... sizes) {
    return reshape(Shape.of(sizes));
  }

  public Node reshape(Shape target) {
    return Axes.reshape(this, target);
  }

  public Node flatten() {
    return reshape(shape.size());
  }

  /** Axis i of the result is axis {@code order[i]} of this node. */
  public Node permute(int... order) {
    return Axes.permute(this, IntStream.of(order).boxed().toList());
  }

  public Node swap(int axis, int other) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, shape.rank()).boxed().toList());
    Collections.swap(order, shape.axis(axis), shape.axis(other));
    return Axes.permute(this, order);
  }

  /** Swaps the last two axes. */
  public Node transpose() {
    return swap(-2, -1);
  }

  /** Steps {@code from} … {@code to} − 1 of an axis. */
  public Node slice(int axis, int from, int to) {
    return Axes.slice(this, axis, from, to);
  }

  /** The steps of an axis at these indices, in this order. An index may repeat. */
  public Node take(int axis, int... indices) {
    return Axes.take(this, axis, IntStream.of(indices).boxed().toList());
  }

  /** This node with a value for each example, if it is computed from weights alone. */
  public Node perExample() {
    return batched ? this : map(new Op.PerExample());
  }

  public static Node join(int axis, List<Node> parts) {
    return Axes.join(axis, parts);
  }

  // Products and layers.

  /** {@code [..., m, k]} times {@code [..., k, n]}. */
  public Node matmul(Node right) {
    int rank = shape.rank();
    if (rank < 2 || !right.shape.with(-1, 1).equals(shape.with(-2, length()).with(-1, 1))) {
      throw new IllegalArgumentException(
          "Cannot multiply shapes: " + shape + " and " + right.shape);
    }
    return derive(new Op.MatMul(), shape.with(-1, right.length()), List.of(this, right));
  }

  /**
   * Replaces each item of {@code [..., features, items]} by the sum of all items, weighted by
   * exp(−α·squared distance).
   */
  public Node gaussianMix(Node alpha) {
    if (shape.rank() < 2 || alpha.shape.size() != 1 || alpha.batched) {
      throw new IllegalArgumentException(
          "Cannot mix " + shape + " at a rate of shape: " + alpha.shape);
    }
    return derive(new Op.GaussianMix(), shape, List.of(this, alpha));
  }

  public Node dense(int units) {
    return dense(Dense.to(units));
  }

  public Node dense(Dense layer) {
    return layer.apply(this);
  }

  /** A dense layer with the given weights, {@code [out, in]}, and no bias. */
  public Node dense(Node weights) {
    if (!weights.shape.equals(Shape.of(weights.channels(), length())) || weights.batched) {
      throw new IllegalArgumentException(
          "Cannot apply weights " + weights.shape + " to shape: " + shape);
    }
    return derive(new Op.Linear(), shape.with(-1, weights.channels()), List.of(this, weights));
  }

  public Node conv(Conv layer) {
    return layer.apply(this);
  }

  /** Runs the same fixed taps along time in every channel of {@code [channels, time]}. */
  public Node filter(Window window, double... taps) {
    Node weights = fixed(Shape.of(channels(), 1, window.kernel()), i -> taps[i % taps.length]);
    return Conv.depthwise(this, window).apply(List.of(this, weights));
  }

  /** Normalises each channel over the batch and all other axes. */
  public Node batchNorm(Norm norm) {
    Layer layer = layer("bn");
    Shape each = Shape.of(channels());
    return derive(
        new Op.BatchNorm(norm, Activation.IDENTITY, Optional.empty()),
        shape,
        List.of(
            this,
            layer.weight("weight", each, Fill.constant(1)),
            layer.weight("bias", each, Fill.constant(0)),
            layer.running("running_mean", each, 0),
            layer.running("running_var", each, 1)));
  }

  /** Normalises along the last axis. */
  public Node layerNorm() {
    Layer layer = layer("layernorm");
    Shape each = Shape.of(length());
    return derive(
        new Op.LayerNorm(1e-5),
        shape,
        List.of(
            this,
            layer.weight("weight", each, Fill.constant(1)),
            layer.weight("bias", each, Fill.constant(0))));
  }

  public Node dropout(double rate) {
    if (!(rate >= 0 && rate < 1)) {
      throw new BadInput("Cannot drop out at rate " + rate + ". Use at least 0 and below 1.");
    }
    // A rate of 0 also takes a site number, so that the other dropouts keep their random streams.
    Op.Dropout dropout = new Op.Dropout(rate, builder.nextDropout());
    return rate == 0 ? this : map(dropout);
  }

  // Access to the enclosing network.

  /** Creates a layer to hold custom weights. An attention module's kind is "attention". */
  public Layer layer(String kind) {
    return builder.layer(kind);
  }

  /** A constant tensor whose values are a function of their row-major index. */
  public Node fixed(Shape of, IntToDoubleFunction value) {
    float[] values = new float[of.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) value.applyAsDouble(i);
    }
    return derive(new Op.Fixed(values), of, List.of());
  }

  /** Adds this scalar, or its mean over the batch, to the training loss. */
  public void penalise() {
    builder.penalise(reshape(1));
  }

  /** Applies a block whose convs and dense layers are initialised by {@code init}. */
  public Node starting(Init init, UnaryOperator<Node> block) {
    return builder.starting(init, () -> block.apply(this));
  }

  /**
   * Applies a block, and attributes the error to {@code setting} if the block does not fit its
   * input.
   */
  public Node blaming(String setting, UnaryOperator<Node> block) {
    try {
      return block.apply(this);
    } catch (TooShort e) {
      throw e.blame(setting);
    } catch (BadInput e) {
      throw e.within(setting);
    }
  }

  /** Rejects a signal with fewer than {@code steps} time steps. */
  public Node atLeastSteps(int steps) {
    if (length() < steps) {
      throw new TooShort(steps, length());
    }
    return this;
  }

  /** Wraps a block so that all its uses within one network share their weights. */
  public static UnaryOperator<Node> shared(UnaryOperator<Node> block) {
    List<Layer> own = new ArrayList<>();
    return x -> x.builder.share(own, () -> block.apply(x));
  }

  /** The node's index in order of creation, in which operands come first. */
  int serial() {
    return serial;
  }

  Node derive(Op next, Shape result, List<Node> from) {
    return builder.add(next, result, from);
  }

  private Node map(Op next) {
    return derive(next, shape, List.of(this));
  }

  private Node combine(Op.Arithmetic arithmetic, Node other) {
    return derive(arithmetic, shape.broadcast(other.shape), List.of(this, other));
  }

  @Override
  public String toString() {
    return op.getClass().getSimpleName() + shape;
  }
}
