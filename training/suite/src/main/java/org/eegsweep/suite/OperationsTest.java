package org.eegsweep.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.eegsweep.core.Draws;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.blocks.Stem;
import org.eegsweep.zoo.graph.Activation;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Dense;
import org.eegsweep.zoo.graph.Functional;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.graph.Window;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

/** Checks each operation's values and gradients. */
class OperationsTest extends RandomShapes {
  OperationsTest(RepetitionInfo repetition) {
    super(repetition);
  }

  @RepeatedTest(3)
  void activations() {
    for (Activation activation : Activation.values()) {
      boolean positive = activation == Activation.LOG || activation == Activation.SQRT;
      check(
          Shape.of(size(3), size(700)),
          x -> (positive ? x.square().plus(0.1) : x).activate(activation));
    }
    check(shape(2), x -> x.times(-1.5).plus(0.3).atLeast(0.2));
  }

  @RepeatedTest(SHAPES)
  void arithmeticWithBroadcasting() {
    for (BinaryOperator<Node> op :
        List.<BinaryOperator<Node>>of(
            Node::plus, Node::minus, Node::times, (a, b) -> a.over(b.square().plus(1)))) {
      check(shape(3), x -> op.apply(shrunk(x), shrunk(x.sigmoid())));
      check(shape(3), x -> op.apply(x, shrunk(weight(x, x.shape()))));
      check(shape(2), x -> op.apply(shrunk(weight(x, x.shape())), shrunk(x)));
      check(Shape.of(size(3), 20 + size(20), 20 + size(20)), x -> op.apply(shrunk(x), x.sigmoid()));
    }
    check(shape(2), x -> x.times(x));
  }

  @RepeatedTest(SHAPES)
  void poolsAndReductions() {
    int axis = random.nextInt(3);
    Shape shape = shape(3);
    int size = size(shape.size(axis));
    check(shape, x -> x.meanPool(axis, size, size(4)));
    check(shape, x -> x.maxPool(axis, size, size(4)));
    check(Shape.of(9, 40 + size(40)), x -> x.maxPool(TIME, size(14), 9 + size(5)));
    check(shape, x -> x.sum(axis).plus(x.min(axis)));
    check(Shape.of(2, 150 + size(40)), x -> x.meanPool(TIME, 15 * size(5), 15).plus(x.mean(TIME)));
  }

  @RepeatedTest(SHAPES)
  void softmax() {
    check(shape(3), x -> x.softmax(random.nextInt(3)));
    check(shape(3), x -> x.logSoftmax(random.nextInt(3)));
  }

  @RepeatedTest(SHAPES)
  void rearrangements() {
    int axis = random.nextInt(3);
    check(
        shape(4), x -> x.permute(Draws.of(random.nextLong(), "axes").permutation(4)).swap(0, axis));
    check(
        shape(3),
        x -> {
          int to = size(x.shape().size(axis));
          return Node.join(
              axis, List.of(x.slice(axis, random.nextInt(to), to), weight(x, x.shape()), x, x));
        });
  }

  @RepeatedTest(SHAPES)
  void stepsTakenByIndex() {
    int axis = random.nextInt(3);
    check(shape(3), x -> x.take(axis, random.ints(size(40), 0, x.shape().size(axis)).toArray()));
    check(shape(3), x -> x.times(weight(x, x.shape()).take(axis, new int[x.shape().size(axis)])));
  }

  @RepeatedTest(3)
  void aCopyForEachExample() {
    check(shape(2), x -> x.times(weight(x, x.shape()).perExample().dropout(0.5)));
  }

  @RepeatedTest(SHAPES)
  void normsWhoseScaleOrShiftIsNotTrained() {
    check(
        Shape.of(size(4), 2 + size(40)),
        x ->
            Functional.layerNorm(
                1e-5, List.of(x, perhapsFixed(x, x.length()), perhapsFixed(x, x.length()))));
    check(Shape.of(size(4), 10 + size(40)), this::partlyFixedNorm);
    Graph stem =
        Graph.of(
            (inputs, classes) -> {
              Node x =
                  partlyFixedNorm(
                      Stem.temporal(inputs.signal(), size(5), Window.of(size(6)), bias()));
              return partlyFixedNorm(Stem.spatial(x, Stem.depthwise(x, 2)))
                  .elu()
                  .meanPool(TIME, 4, 4)
                  .flatten()
                  .dense(classes);
            },
            Signature.of(1 + size(5), 30, 3));
    EngineAgreement.check(stem, 3, random);
  }

  @RepeatedTest(SHAPES)
  void products() {
    check(Shape.of(size(2), size(9), size(20)), x -> x.matmul(x.transpose().dense(size(30))));
    check(shape(2), x -> x.matmul(weight(x, Shape.of(x.length(), size(20)))));
    check(shape(2), x -> weight(x, Shape.of(size(9), x.channels())).matmul(x));
    check(shape(3), x -> x.gaussianMix(weight(x, Shape.of(1)).square()));
    check(Shape.of(size(3), size(150)), x -> x.dense(Dense.to(size(20)).bias(bias())));
  }

  @RepeatedTest(3 * SHAPES)
  void convolutions() {
    int axes = size(3);
    int groups = size(3);
    List<Integer> sizes = new ArrayList<>(List.of(groups * size(axes == 1 ? 6 : 2)));
    Window[] windows = new Window[axes];
    for (int axis = 0; axis < axes; axis++) {
      windows[axis] =
          Window.of(size(axes == 1 ? 9 : 3))
              .dilated(size(2))
              .strided(Math.max(1, random.nextInt(4)))
              .padded(padding());
      sizes.add(
          Math.max(1, windows[axis].reach() - windows[axis].before() - windows[axis].after())
              + random.nextInt(axes == 1 ? 80 : 5));
    }
    check(
        new Shape(sizes),
        x -> x.conv(Conv.to(groups * size(6), windows).groups(groups).bias(bias())));
  }

  @RepeatedTest(3)
  void longAndPointwiseConvolutions() {
    check(
        Shape.of(size(3), 250 + size(400)),
        x -> x.conv(Conv.to(size(6), Window.of(size(4)).padded(padding()))));
    check(Shape.of(size(5), 16 * size(3), 16), x -> x.conv(Conv.to(size(6)).bias(bias())));
    check(shape(2), x -> x.filter(Window.of(3).padded(Padding.HALF), 0.25, 0.5, -1));
  }

  @RepeatedTest(3)
  void pointwiseConvolutionsOfManyLongRows() {
    check(Shape.of(size(12), 1023 + size(600)), x -> x.conv(Conv.to(8 + size(4)).bias(bias())));
  }

  @RepeatedTest(SHAPES)
  void depthwiseConvolutionsOfLongRows() {
    int channels = size(3);
    Window window = Window.of(size(8)).dilated(size(2)).padded(padding());
    Shape shape = Shape.of(channels, 142 + size(40));
    check(shape, x -> x.conv(Conv.to(channels, window).groups(channels).bias(bias())));
    Window strided = window.strided(1 + size(3));
    check(shape, x -> x.conv(Conv.to(channels, strided).groups(channels).bias(bias())));
  }

  @RepeatedTest(3)
  void convolutionsWithManyWeightsAndFewPositions() {
    int groups = size(2);
    Window window = Window.of(4).strided(size(2)).padded(Padding.SAME);
    check(
        Shape.of(groups * 16, 5, 4),
        x -> x.conv(Conv.to(groups * (31 + size(4)), window, window).groups(groups)));
  }

  @RepeatedTest(3)
  void convolutionsOverFourAxes() {
    Window first = Window.of(size(3)).dilated(size(2)).strided(size(2)).padded(padding());
    Conv conv = Conv.to(4, first, Window.of(2), Window.of(1), Window.of(2).padded(padding()));
    check(Shape.of(4, 6, 2, 2, 3), x -> x.conv(conv.groups(size(2)).bias(bias())));
  }

  @RepeatedTest(SHAPES)
  void norms() {
    check(
        Shape.of(size(3), 250 + size(20)),
        x -> x.batchNorm(Norm.TORCH).elu().meanPool(TIME, size(80), size(20)));
    check(shape(size(3)), x -> x.plus(3).batchNorm(Norm.KERAS));
    check(Shape.of(size(4), 2 + size(40)), Node::layerNorm);
    Activation activation =
        List.of(Activation.ELU, Activation.RELU, Activation.SQUARE, Activation.SIGMOID)
            .get(random.nextInt(4));
    check(
        Shape.of(size(4), 10 + size(90)),
        x -> x.batchNorm(Norm.TORCH).activate(activation).meanPool(TIME, size(10), size(10)));
  }

  @RepeatedTest(SHAPES / 2)
  void normsOfManyRowsOrChannels() {
    check(Shape.of(40 + size(60), 2 + size(40)), x -> x.layerNorm().dense(size(20)));
    check(
        Shape.of(4 * size(10) - random.nextInt(2), 10 + size(30)),
        x -> x.plus(3).batchNorm(Norm.TORCH).elu().meanPool(TIME, size(10), size(10)));
  }

  @RepeatedTest(1)
  void aGaussianKernelTooLargeToStoreIsComputedAgain() {
    Graph graph =
        Graph.of(
            (inputs, classes) -> {
              Node x = inputs.signal().conv(Conv.to(2));
              return x.gaussianMix(weight(x, Shape.of(1)).square())
                  .mean(TIME)
                  .times(0.01)
                  .flatten()
                  .dense(classes);
            },
            Signature.of(2, 1200, 3));
    Batch one = TestModels.batch(graph.signature(), 1, random);
    try (Model model = TestModels.compile(graph.rewritten())) {
      model.load(graph.initial(0));
      model.learn(Batch.fresh(one.signals(), new int[1]), Noise.OFF);
      Map<String, float[]> stored = model.gradients();
      model.learn(Batch.fresh(Collections.nCopies(4, one.signals().get(0)), new int[4]), Noise.OFF);
      model
          .gradients()
          .forEach(
              (name, gradient) ->
                  assertThat(gradient)
                      .as(name)
                      .containsExactly(TestModels.get(stored, name), within(1e-5f)));
    }
  }

  @RepeatedTest(SHAPES)
  void productsWithATransposedOperand() {
    check(shape(3), x -> x.matmul(x.transpose()));
    check(shape(3), x -> x.matmul(weight(x, x.shape().with(1, size(40))).transpose()));
    check(
        shape(2),
        x -> {
          Node transposed = x.sigmoid().transpose();
          return transposed.matmul(x.matmul(transposed)).plus(transposed);
        });
  }

  @RepeatedTest(SHAPES)
  void aNormUsedTwiceMovesItsRunningValuesInOrder() {
    check(
        shape(2),
        x -> {
          UnaryOperator<Node> norm = Node.shared(v -> v.batchNorm(new Norm(1e-3, 0.5)));
          Node first = norm.apply(x);
          norm.apply(weight(x, x.shape().with(1, 5))).square().flatten().mean(0).penalise();
          first.flatten().square().mean(0).penalise();
          return first;
        });
  }

  private Node partlyFixedNorm(Node x) {
    List<Node> made = x.batchNorm(Norm.TORCH).operands();
    return Functional.batchNorm(
        Norm.TORCH,
        List.of(
            x,
            perhapsFixed(x, x.channels()),
            perhapsFixed(x, x.channels()),
            made.get(3),
            made.get(4)));
  }

  private Node perhapsFixed(Node near, int length) {
    return random.nextBoolean()
        ? weight(near, Shape.of(length))
        : near.fixed(Shape.of(length), i -> 0.5 + 0.1 * i);
  }

  /** Averages over some of the axes, so that they have to be broadcast. */
  private Node shrunk(Node x) {
    Node result = x;
    for (int axis = 0; axis < x.shape().rank(); axis++) {
      result = random.nextInt(3) == 0 ? result.mean(axis) : result;
    }
    return result;
  }
}
