package org.eegsweep.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eegsweep.core.Draws;
import org.eegsweep.zoo.attention.Qkv;
import org.eegsweep.zoo.blocks.Stem;
import org.eegsweep.zoo.graph.Activation;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Functional;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Init;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.graph.Window;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

/** Checks that each rewrite finds its pattern, and keeps its values and gradients. */
class RewritePatternsTest extends RandomShapes {
  RewritePatternsTest(RepetitionInfo repetition) {
    super(repetition);
  }

  @RepeatedTest(SHAPES)
  void anAxisThatAKernelCoversBecomesChannels() {
    int groups = size(2);
    Shape shape = shape(3).with(0, 2 * groups).with(1, 1 + size(4));
    Window whole = Window.of(shape.size(1));
    Window sliding = Window.of(size(4)).padded(Padding.SAME);
    Graph graph =
        check(shape, x -> x.conv(Conv.to(2 * groups, whole, sliding).groups(groups).bias(bias())));
    assertThat(graph.rewritten().nodes())
        .noneMatch(node -> node.op() instanceof Op.Convolve conv && conv.windows().size() > 1);
    check(shape, x -> x.transpose().conv(Conv.to(2 * groups, sliding, whole).groups(groups)));
    check(
        shape,
        x ->
            x.conv(
                Conv.to(2 * groups, whole, Window.of(shape.size(2))).groups(groups).bias(bias())));
  }

  @RepeatedTest(3 * SHAPES)
  void tapsThatOnlyReadPaddingAreDropped() {
    int gap = size(3);
    Window window = new Window(12 + size(8), size(3), gap, 10 * gap + size(9), 10 * gap + size(9));
    Shape shape = Shape.of(size(3), size(6));
    check(shape, x -> x.conv(Conv.to(size(4), window).bias(bias())));
    Window wide = Window.of(15).dilated(gap).padded(Padding.SAME);
    Graph graph = check(Shape.of(2, 3, 2), x -> x.conv(Conv.to(2, wide, wide)));
    assertThat(graph.rewritten().nodes())
        .filteredOn(node -> node.op() instanceof Op.Convolve)
        .singleElement()
        .matches(node -> node.operand(1).shape().after(1) <= 5 * 3);
  }

  @RepeatedTest(SHAPES)
  void maxPoolingMovesBeforeANonDecreasingActivation() {
    for (Activation activation : List.of(Activation.RELU, Activation.ELU, Activation.SQUARE)) {
      Graph graph =
          check(
              Shape.of(size(3), 4, 8 + size(30)),
              x -> x.activate(activation).maxPool(TIME, 1 + size(4), size(4)).maxPool(1, 2, 2));
      assertThat(graph.rewritten().nodes())
          .filteredOn(node -> node.op() instanceof Op.Apply)
          .singleElement()
          .matches(node -> node.shape().size(1) == (activation == Activation.SQUARE ? 4 : 2));
    }
  }

  @RepeatedTest(SHAPES)
  void aStemWithBranchesIsRewrittenBranchByBranch() {
    Graph graph =
        Graph.of(
            (inputs, classes) -> {
              Node x =
                  Node.join(
                      0,
                      IntStream.range(0, 3)
                          .mapToObj(
                              branch ->
                                  Stem.temporal(
                                          inputs.signal(),
                                          size(4),
                                          Window.of(size(12)).padded(Padding.SAME),
                                          bias())
                                      .batchNorm(Norm.TORCH))
                          .toList());
              return Stem.spatial(x, Stem.depthwise(x, size(2)).bias(bias()))
                  .elu()
                  .flatten()
                  .dense(classes);
            },
            Signature.of(2 + size(6), 12 + size(50), 3));
    assertThat(graph.rewritten().nodes())
        .filteredOn(node -> node.op() instanceof Op.MixFilter)
        .hasSize(3);
    EngineAgreement.check(graph, size(4), random);
  }

  @RepeatedTest(SHAPES)
  void attentionIsFusedExactly() {
    int keys = size(40);
    Graph graph =
        check(
            Shape.of(size(2), 1 + size(40), size(10)),
            x -> {
              Node memory = x.transpose().dense(keys);
              return x.times(3)
                  .matmul(memory)
                  .softmax(-1)
                  .dropout(random.nextInt(2) * 0.5)
                  .matmul(memory.transpose().dense(size(10)));
            });
    assertThat(graph.rewritten().nodes()).noneMatch(node -> node.op() instanceof Op.Softmax);
  }

  /** The heads fill several vectors, and the keys more than one word of a dropout's mask. */
  @RepeatedTest(SHAPES)
  void attentionOfManyNarrowHeadsIsFusedExactly() {
    int keys = size(70);
    Graph graph =
        check(
            Shape.of(size(12), size(9), size(4)),
            x -> {
              Node memory = x.transpose().dense(keys);
              return x.times(3)
                  .matmul(memory)
                  .softmax(-1)
                  .matmul(memory.transpose().dense(size(4)));
            });
    assertThat(graph.rewritten().nodes()).anyMatch(node -> node.op() instanceof Op.Attend);
  }

  @RepeatedTest(2 * SHAPES)
  void anInvertedBottleneckIsFusedExactly() {
    Shape shape =
        List.of(
                Shape.of(size(5), 20 + size(30)),
                Shape.of(size(5), 6 + size(3), 8),
                Shape.of(size(3), 4, 5, 5))
            .get(random.nextInt(3));
    Window[] windows =
        IntStream.range(1, shape.rank())
            .mapToObj(
                axis ->
                    Window.of(1 + size(shape.rank() > 3 ? 2 : 3))
                        .padded(shape.rank() > 3 ? Padding.SAME : padding()))
            .toArray(Window[]::new);
    int wide = 15 + size(20);
    Activation activation =
        List.of(Activation.RELU, Activation.ELU, Activation.GELU, Activation.SIGMOID)
            .get(random.nextInt(4));
    Graph graph =
        check(
            shape,
            x ->
                x.plus(3)
                    .conv(Conv.to(wide))
                    .batchNorm(Norm.TORCH)
                    .activate(activation)
                    .conv(Conv.to(wide, windows).groups(wide))
                    .conv(Conv.to(size(6))));
    assertThat(graph.rewritten().nodes())
        .filteredOn(node -> node.op() instanceof Op.InvertedBottleneck)
        .hasSize(1);
  }

  /**
   * A channel is longer than the part that stays in cache, and a kernel's row may outreach its own.
   */
  @RepeatedTest(3)
  void aLargeInvertedBottleneckIsFusedExactly() {
    Window across = Window.of(5 + size(2)).padded(Padding.SAME);
    Window along = Window.of(1 + size(2)).padded(padding());
    Graph graph =
        check(
            Shape.of(2, 90 + size(9), 2 + size(3)),
            x ->
                x.plus(3)
                    .conv(Conv.to(16))
                    .batchNorm(Norm.TORCH)
                    .elu()
                    .conv(Conv.to(16, along, across).groups(16))
                    .conv(Conv.to(2)));
    assertThat(graph.rewritten().nodes())
        .anyMatch(node -> node.op() instanceof Op.InvertedBottleneck);
  }

  /** The narrow channels take more than one vector, and the padding exceeds the kernel. */
  @RepeatedTest(3)
  void aWideInvertedBottleneckOnATinyGridIsFusedExactly() {
    Window overPadded = new Window(2, 1, 1, size(4), size(4));
    Window three = Window.of(3).padded(Padding.SAME);
    Graph graph =
        check(
            Shape.of(17, 5, 2, 2),
            x ->
                x.conv(Conv.to(35))
                    .batchNorm(Norm.TORCH)
                    .relu()
                    .conv(Conv.to(35, three, three, overPadded).groups(35))
                    .conv(Conv.to(16 + size(3))));
    assertThat(graph.rewritten().nodes())
        .anyMatch(node -> node.op() instanceof Op.InvertedBottleneck);
  }

  @RepeatedTest(SHAPES)
  void meanPoolingMergesIntoTheConvBeforeIt() {
    Window first = Window.of(3).padded(padding());
    Window last = Window.of(2 + size(2)).padded(padding());
    Graph graph =
        check(
            Shape.of(size(2), 15 + size(3), 15 + size(6)),
            x ->
                x.conv(Conv.to(8, first, last).bias(bias()))
                    .meanPool(1, 2, 2)
                    .meanPool(2, 1 + size(2), 3));
    assertThat(graph.rewritten().nodes()).noneMatch(node -> node.op() instanceof Op.Pool);
  }

  @RepeatedTest(SHAPES)
  void aConvMergedWithItsPoolingCoversASmallGrid() {
    Window window = Window.of(3).padded(Padding.SAME);
    Graph graph =
        check(
            Shape.of(size(3), 4 + size(4), 2, 2),
            x ->
                x.conv(Conv.to(2 + size(4), window, window, window).bias(bias()))
                    .meanPool(2, 2, 2)
                    .meanPool(3, 2, 2));
    assertThat(graph.rewritten().nodes())
        .noneMatch(node -> node.op() instanceof Op.Pool)
        .anyMatch(node -> node.op() instanceof Op.Convolve conv && conv.windows().size() == 1);
  }

  @RepeatedTest(SHAPES)
  void maxPoolingJoinsABatchNormOfEitherSign() {
    Activation activation =
        List.of(Activation.IDENTITY, Activation.RELU, Activation.ELU).get(random.nextInt(3));
    Graph graph =
        check(
            Shape.of(2 + size(3), 96 + size(30)),
            x -> {
              List<Node> operands = new ArrayList<>(x.batchNorm(Norm.TORCH).operands());
              operands.set(
                  1, operands.get(1).times(x.fixed(Shape.of(x.channels()), c -> c % 2 - 0.5)));
              return Functional.batchNorm(Norm.TORCH, operands)
                  .activate(activation)
                  .maxPool(TIME, 1 + size(4), size(5));
            });
    assertThat(graph.rewritten().nodes()).noneMatch(node -> node.op() instanceof Op.Pool);
  }

  @RepeatedTest(SHAPES)
  void transpositionsAroundABlockCancel() {
    int heads = 1 + size(3);
    int channels = heads * (1 + size(4));
    Graph graph = check(Shape.of(channels, 48 + size(40)), new Qkv(heads, Init.GLOROT)::apply);
    assertThat(graph.rewritten().nodes())
        .filteredOn(
            node -> node.op() instanceof Op.Permute && node.shape().size() > channels * channels)
        .hasSize(1);
  }

  @RepeatedTest(SHAPES)
  void permutationsMovePastSlicesAndReshapes() {
    check(
        Shape.of(2 * size(3), 2 * size(3), 2 * size(3)),
        x -> {
          Node moved = x.permute(Draws.of(random.nextLong(), "axes").permutation(3));
          Node part = moved.slice(random.nextInt(2), 1, 2);

          Node whole = random.nextBoolean() ? part : moved;
          Node reshaped =
              random.nextBoolean()
                  ? whole.reshape(whole.channels(), whole.shape().size(1), 2, whole.length() / 2)
                  : whole.reshape(whole.channels(), whole.shape().after(0));
          return reshaped.swap(0, -1);
        });
  }

  @RepeatedTest(SHAPES)
  void twoTrialsShareTheBundleThatEachHalfFills() {
    int filters = List.of(4, 8, 12, 24, 40, 56).get(random.nextInt(6));
    Graph graph =
        Graph.of(
            (inputs, classes) -> {
              Node x =
                  Stem.temporal(
                      inputs.signal(), filters, Window.of(size(16)).padded(padding()), bias());
              x = Stem.spatial(x, Stem.depthwise(x, 1));
              x =
                  random.nextBoolean()
                      ? x.batchNorm(Norm.TORCH).elu().meanPool(TIME, 4, size(5))
                      : x;
              return x.flatten().dense(classes);
            },
            Signature.of(size(5), 20 + size(10), 3));
    EngineAgreement.check(graph, size(4), random);
  }

  @RepeatedTest(3 * SHAPES)
  void stemsAreRewrittenExactly() {
    Window window = Window.of(size(12)).padded(padding());
    Graph graph =
        Graph.of(
            (inputs, classes) -> {
              Node x = Stem.temporal(inputs.signal().plus(0.5), size(10), window, bias());
              x = random.nextBoolean() ? x.batchNorm(Norm.TORCH) : x;
              Conv across = Stem.depthwise(x, size(2)).bias(bias());
              x = Stem.spatial(x, random.nextInt(4) > 0 ? across : across.groups(1));
              x =
                  random.nextInt(3) > 0
                      ? x.batchNorm(Norm.TORCH).elu().meanPool(TIME, size(x.length()), size(6))
                      : x.elu();
              return x.flatten().dense(classes);
            },
            Signature.of(size(11), 12 + size(50), 3));

    assertThat(graph.rewritten().nodes())
        .as("the filtered electrodes")
        .noneMatch(
            node ->
                node.batched() && node.shape().rank() == 3 && !(node.op() instanceof Op.Reshape));
    EngineAgreement.check(graph, size(4), random);
  }

  /** The rows are shorter than another axis, which the fused kernel then runs along. */
  @RepeatedTest(SHAPES / 2)
  void anInvertedBottleneckOnShortRowsPermutesItsAxes() {
    Window first = Window.of(1 + size(2)).padded(padding());
    Window second = Window.of(size(2)).padded(Padding.SAME);
    Window last = Window.of(3).padded(Padding.SAME);
    Graph graph =
        check(
            Shape.of(size(5), 8 + size(3), 1 + size(2), size(3) + 1),
            x ->
                x.conv(Conv.to(16))
                    .batchNorm(Norm.TORCH)
                    .elu()
                    .conv(Conv.to(16, first, second, last).groups(16))
                    .conv(Conv.to(3)));
    assertThat(graph.rewritten().nodes())
        .anyMatch(node -> node.op() instanceof Op.InvertedBottleneck && node.length() >= 7);
  }

  /** The fused kernel fills up its vectors with zeros, whose logarithm is not finite. */
  @RepeatedTest(1)
  void aBottleneckWithALogarithmIsNotFused() {
    Window window = Window.of(3).padded(Padding.SAME);
    Graph graph =
        check(
            Shape.of(2, 21),
            x -> {
              List<Node> operands =
                  new ArrayList<>(x.conv(Conv.to(17)).batchNorm(Norm.TORCH).operands());
              operands.set(2, operands.get(2).plus(12));
              return Functional.batchNorm(Norm.TORCH, operands)
                  .activate(Activation.LOG)
                  .conv(Conv.to(17, window).groups(17))
                  .conv(Conv.to(2));
            });
    assertThat(graph.rewritten().nodes())
        .noneMatch(node -> node.op() instanceof Op.InvertedBottleneck);
  }

  @RepeatedTest(SHAPES)
  void meanPoolingMovesBeforeAConvOfManyFilters() {
    Window first = Window.of(3).padded(padding());
    Window last = Window.of(3).padded(padding());
    int groups = size(2);
    Graph graph =
        check(
            Shape.of(2, 6 + size(3), 6 + size(6)),
            x ->
                x.conv(Conv.to(32 * groups, first, last).groups(groups).bias(bias()))
                    .meanPool(1, 2, 2)
                    .meanPool(2, 1 + size(2), 2 + random.nextInt(2)));
    assertThat(graph.rewritten().nodes())
        .noneMatch(node -> node.op() instanceof Op.Pool)
        .filteredOn(node -> node.op() instanceof Op.Convolve)
        .as("one box filter for both axes, and the conv with its own taps")
        .satisfiesExactly(
            box -> assertThat(box.operand(1).learns()).isFalse(),
            conv -> assertThat(conv.operand(1).shape().after(1)).isEqualTo(9));
  }

  @RepeatedTest(SHAPES)
  void cosinesComeFromTheGramMatrix() {
    Shape rows = Shape.of(size(3), 1 + size(9), 11 + size(30));
    Graph graph =
        check(
            rows,
            x -> {
              Node squares = x.square().sum(TIME);
              Node unit =
                  x.over(
                      random.nextBoolean() ? squares.plus(0.1).sqrt() : squares.sqrt().atLeast(4));
              return unit.matmul(unit.transpose());
            });
    assertThat(graph.rewritten().nodes())
        .filteredOn(node -> node.op() == Op.Arithmetic.OVER)
        .isNotEmpty()
        .allMatch(node -> node.length() == rows.size(1));
  }

  @RepeatedTest(3)
  void rowsThatAreDividedByAnythingElseStayAsWritten() {
    List<UnaryOperator<Node>> divisors =
        List.of(
            x -> x.square().mean(TIME),
            x -> x.exp().sum(TIME),
            x -> x.plus(1).square().sum(TIME),
            x -> x.square().sum(0).plus(1));
    for (UnaryOperator<Node> divisor : divisors) {
      Graph graph =
          check(
              Shape.of(1 + size(4), 20),
              x -> {
                Node unit = x.over(divisor.apply(x));
                return unit.matmul(unit.transpose());
              });
      assertThat(graph.rewritten().nodes()).noneMatch(node -> node.op() instanceof Op.Take);
    }
  }

  @RepeatedTest(SHAPES)
  void aSkipConnectionJoinsTheMatrixThatItGoesAround() {
    int rows = size(9);
    Graph graph =
        check(
            Shape.of(size(3), rows, 10 + size(30)),
            x -> {
              Node matrix =
                  random.nextBoolean() ? x.dense(rows) : weight(x, x.shape().with(-1, rows));
              return random.nextBoolean() ? x.plus(matrix.matmul(x)) : matrix.matmul(x).plus(x);
            });
    assertThat(graph.rewritten().nodes())
        .filteredOn(node -> node.op() instanceof Op.MatMul)
        .singleElement()
        .matches(product -> product.operand(0).op() == Op.Arithmetic.PLUS);
  }

  @RepeatedTest(SHAPES)
  void slicesOfALayersOutputsBecomeLayersUnlessTheyOverlap() {
    int units = 1 + size(9);
    int axis = random.nextInt(2);
    for (int overlap = 0; overlap < 2; overlap++) {
      int second = units - overlap;
      Graph graph =
          check(
              shape(2),
              x -> {
                int all = second + units;
                Node y = axis == 0 ? x.conv(Conv.to(all).bias(bias())) : x.dense(all);
                return y.slice(axis, 0, units).times(y.slice(axis, second, all));
              });
      assertThat(graph.rewritten().nodes())
          .filteredOn(node -> node.batched() && node.op() instanceof Op.Slice)
          .hasSize(2 * overlap);
    }
  }
}
