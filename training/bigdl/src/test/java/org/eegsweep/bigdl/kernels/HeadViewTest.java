package org.eegsweep.bigdl.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.eegsweep.suite.EngineAgreement;
import org.eegsweep.suite.TestModels;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.blocks.Heads;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Fill;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

class HeadViewTest {
  @Test
  void selfAttentionReadsItsDenseLayersAndWritesMergedHeads() {
    Graph graph =
        check(Shape.of(7, 6), x -> Heads.selfAttention(x, 5, 4, 0.3, 0), new Random(0)).rewritten();
    Kernels kernels = new Kernels(graph);

    assertThat(graph.nodes())
        .filteredOn(node -> node.op() instanceof Op.Permute)
        .filteredOn(node -> kernels.principal(node).op() instanceof Op.Attend)
        .singleElement()
        .satisfies(
            merged ->
                assertThat(kernels.sources(merged))
                    .hasSize(3)
                    .noneMatch(source -> source.op() instanceof Op.Permute)
                    .noneMatch(source -> source.op() instanceof Op.Affine));
  }

  @RepeatedTest(24)
  void anyOrderOfAxesAndAnyScaleAgreeWithTheReference(RepetitionInfo repetition) {
    Random random = new Random(7919L * repetition.getCurrentRepetition());
    int depth = 1 + random.nextInt(8);
    int keys = 1 + random.nextInt(9);
    int features = 1 + random.nextInt(8);
    check(
        Shape.of(6),
        x -> {
          Node q = stored(x, Shape.of(2, 3, 5, depth), random).times(0.7);
          Node k = stored(x, Shape.of(2, 3, depth, keys), random).times(-1.5);
          Node v = stored(x, Shape.of(2, 3, keys, features), random).times(2);
          return q.matmul(k).softmax(-1).matmul(v).permute(order(random)).sigmoid();
        },
        random);
  }

  @Test
  void anOutputMayBeReadInTwoOrders() {
    check(
        Shape.of(3, 5, 4),
        x -> {
          Node y = x.matmul(x.transpose()).softmax(-1).matmul(x);
          return y.flatten().times(y.swap(0, 1).flatten());
        },
        new Random(0));
  }

  @Test
  void aTrialHasTheSameBitsAndTheSameDropoutInAGroupAndOutsideOne() {
    Backbone backbone =
        (inputs, classes) -> Heads.selfAttention(inputs.signal(), 3, 4, 0.3, 0.4).flatten();
    Graph graph = Graph.of(backbone, Signature.of(5, 16, 80)).rewritten();
    List<float[]> trials =
        TestModels.planted(graph.signature(), LANES + 2, new Random(0)).signals();
    Batch group = Batch.fresh(trials, new int[trials.size()]);
    Batch few = Batch.fresh(trials.subList(0, 2), new int[2]);

    try (Model model = TestModels.ENGINE.compile(graph, new Optimizer.Sgd(0.1, 0, 0))) {
      model.load(graph.initial(0));
      float[] dropped = model.learn(few, Noise.of(1, 2)).logits();
      float[] whole = model.logits(few.signals());

      assertThat(dropped).isNotEqualTo(whole);
      assertThat(model.learn(group, Noise.of(1, 2)).logits()).startsWith(dropped);
      assertThat(model.logits(group.signals())).startsWith(whole);
    }
  }

  /** A tensor of the given shape, which is a random permutation of a dense layer's output. */
  private static Node stored(Node x, Shape shape, Random random) {
    int[] order = order(random);
    int[] sizes = new int[order.length];
    for (int axis = 0; axis < sizes.length; axis++) {
      sizes[order[axis]] = shape.size(axis);
    }
    return x.dense(shape.size()).reshape(sizes).permute(order);
  }

  private static int[] order(Random random) {
    List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3));
    Collections.shuffle(order, random);
    return order.stream().mapToInt(Integer::intValue).toArray();
  }

  private static Graph check(Shape shape, UnaryOperator<Node> block, Random random) {
    Backbone backbone =
        (inputs, classes) -> {
          Node x = inputs.all().get(0);
          Node learning = x.plus(x.layer("test").weight("weight", shape, Fill.within(1)));
          return block.apply(learning).flatten().dense(classes);
        };
    Graph graph = Graph.of(backbone, new Signature(List.of(shape), 3));
    assertThat(graph.rewritten().nodes()).anyMatch(node -> node.op() instanceof Op.Attend);
    // The batch has a full group of examples, and some more.
    EngineAgreement.check(graph, LANES + 3, random);
    return graph;
  }
}
