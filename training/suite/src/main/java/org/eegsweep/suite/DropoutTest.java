package org.eegsweep.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Fill;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;
import org.junit.jupiter.api.Test;

class DropoutTest {
  private static final int SIZE = 20_000;

  /**
   * A graph whose logits are two independent dropouts of a trained vector of ones, concatenated.
   */
  private final Graph graph =
      Graph.of(
          (inputs, classes) -> {
            Node ones =
                inputs
                    .signal()
                    .flatten()
                    .plus(
                        inputs
                            .signal()
                            .layer("test")
                            .weight("ones", Shape.of(SIZE), Fill.constant(1)));
            return Node.join(0, List.of(ones.dropout(0.3), ones.dropout(0.3)));
          },
          Signature.of(1, SIZE, 2 * SIZE));

  private final Batch zeros =
      Batch.fresh(List.of(new float[SIZE], new float[SIZE]), new int[] {0, 0});

  @Test
  void dropsAtItsRateAndScalesWhatItKeeps() {
    try (Model model = TestModels.started(graph, new Optimizer.Sgd(1, 0, 0))) {
      float[] first = model.learn(zeros, Noise.of(0, 0)).logits();
      float[] second = model.learn(zeros, Noise.of(0, 1)).logits();

      assertThat(IntStream.range(0, first.length).mapToObj(i -> first[i]).distinct())
          .containsOnly(0f, (float) (1 / 0.7));
      assertThat(bothDropped(first, 0, first, 0)).isCloseTo(0.3, within(0.012));
      assertThat(bothDropped(first, 0, first, SIZE))
          .as("two layers")
          .isCloseTo(0.09, within(0.008));
      assertThat(bothDropped(first, 0, first, 2 * SIZE))
          .as("two examples")
          .isCloseTo(0.09, within(0.008));
      assertThat(bothDropped(first, 0, second, 0)).as("two steps").isCloseTo(0.09, within(0.008));
      assertThat(model.logits(zeros.signals())).containsOnly(1);
    }
  }

  @Test
  void theGradientPassesWhereTheValueDid() {
    try (Model model = TestModels.started(graph, new Optimizer.Sgd(1, 0, 0))) {
      float[] logits =
          model.learn(Batch.fresh(List.of(new float[SIZE]), new int[1]), Noise.of(3, 4)).logits();
      float[] gradient = TestModels.get(model.gradients(), "000.test.ones");
      assertThat(IntStream.range(0, SIZE))
          .allMatch(i -> (gradient[i] == 0) == (logits[i] + logits[SIZE + i] == 0));
    }
  }

  @Test
  void fusedAttentionDropsItsWeightsAlikeInBothPasses() {
    int steps = 100;
    // The scores are equal and the values are a scaled identity matrix, so the output is the
    // attention weights after dropout.
    Graph attention =
        Graph.of(
            (inputs, classes) -> {
              Node zeros = inputs.signal();
              Node values =
                  zeros.plus(zeros.layer("test").weight("values", zeros.shape(), Fill.constant(0)));
              Node identity =
                  values.plus(zeros.fixed(zeros.shape(), i -> i % (steps + 1) == 0 ? steps : 0));
              return zeros.matmul(zeros).softmax(-1).dropout(0.3).matmul(identity).flatten();
            },
            Signature.of(steps, steps, steps * steps));
    assertThat(attention.rewritten().nodes()).anyMatch(node -> node.op() instanceof Op.Attend);

    try (Model model = TestModels.started(attention, new Optimizer.Sgd(1, 0, 0))) {
      float[] weights =
          model
              .learn(Batch.fresh(List.of(new float[steps * steps]), new int[1]), Noise.of(0, 0))
              .logits();
      float[] gradient = TestModels.get(model.gradients(), "000.test.values");

      assertThat(IntStream.range(0, weights.length))
          .allMatch(i -> weights[i] == 0 || Math.abs(weights[i] - 1 / 0.7) < 1e-5);
      assertThat(IntStream.range(0, weights.length).filter(i -> weights[i] == 0).count())
          .isBetween(2850L, 3150L);
      // The label's gradient, about −1, reaches the values whose weight the first query kept.
      assertThat(IntStream.range(0, steps))
          .allMatch(key -> (gradient[key * steps] < -0.005) == (weights[key] > 0));
    }
  }

  private static double bothDropped(float[] a, int aAt, float[] b, int bAt) {
    return IntStream.range(0, SIZE).filter(i -> a[aAt + i] + b[bAt + i] == 0).count()
        / (double) SIZE;
  }
}
