package org.eegsweep.bigdl.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.suite.EngineAgreement;
import org.eegsweep.suite.TestModels;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Model;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Fill;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.graph.Window;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The suite's batches are too small to be interleaved, so these have two chunks. */
class ConvLayoutsTest {
  private static final int EXAMPLES = 2 * LANES - 1;

  record Case(Shape input, int filters, int groups, List<Window> windows) {
    Graph graph() {
      Backbone backbone =
          (inputs, classes) -> {
            Node x = inputs.all().get(0);
            Conv conv = Conv.to(filters, windows.toArray(Window[]::new)).groups(groups);
            Node y =
                x.plus(x.layer("test").weight("weight", input, Fill.within(1)))
                    .conv(conv.bias(Bias.of(filters % 2 == 0)));
            LayoutChoice choice = LayoutChoice.of(y, groups, ConvGrid.of(input, windows));
            assertThat(choice.interleaves(EXAMPLES + 1)).isEqualTo(LANES > 1);
            assertThat(choice.interleaves(EXAMPLES)).isEqualTo(LANES > 1);
            return y.times(0.05).flatten().dense(classes);
          };
      return Graph.of(backbone, new Signature(List.of(input), 3));
    }
  }

  static Stream<Case> cases() {
    Window three = Window.of(3).padded(Padding.HALF);
    return Stream.of(
        new Case(Shape.of(3, 41), 5, 1, List.of(Window.of(4).strided(3))),
        new Case(Shape.of(4, 25), 6, 2, List.of(three.strided(2))),
        new Case(Shape.of(5, 7), 3, 1, List.of(Window.of(1).strided(4))),
        new Case(Shape.of(2, 3, 6, 5), 4, 1, List.of(three, three.strided(2), three.strided(2))),
        new Case(Shape.of(2, 25, 27), 4, 1, List.of(three.strided(2), three.strided(2))),
        // With so many weights, each tap gathers its inputs. In the first, one tap has none.
        new Case(Shape.of(64, 5), 33, 1, List.of(Window.of(4).dilated(2).padded(Padding.CAUSAL))),
        new Case(Shape.of(30, 12, 3), 32, 1, List.of(three, three)),
        new Case(Shape.of(58, 4, 4), 68, 2, List.of(three.strided(2), three.strided(2))));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void interleavedExamplesAgreeWithTheReference(Case conv) {
    EngineAgreement.check(conv.graph(), EXAMPLES, new Random(0));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aTrialHasTheSameBitsAloneAndInterleaved(Case conv) {
    Graph graph = conv.graph().rewritten();
    List<float[]> trials = TestModels.planted(graph.signature(), EXAMPLES, new Random(0)).signals();
    try (Model model = TestModels.ENGINE.compile(graph, new Optimizer.Sgd(0.1, 0, 0))) {
      model.load(graph.initial(0));
      float[] together = model.logits(trials);

      assertThat(IntStream.range(0, EXAMPLES))
          .allSatisfy(
              i ->
                  assertThat(model.logits(trials.subList(i, i + 1)))
                      .isEqualTo(Arrays.copyOfRange(together, 3 * i, 3 * i + 3)));
    }
  }
}
