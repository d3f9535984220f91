package org.eegsweep.bigdl.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.eegsweep.suite.EngineAgreement;
import org.eegsweep.suite.TestModels;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Fill;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GaussianMixTest {
  /** With one head, twelve features or more go in bundles. The items make one panel or several. */
  @ParameterizedTest
  @CsvSource({
    "1, 16, 16",
    "1, 12, 37",
    "1, 29, 50",
    "1, 16, 64",
    "2, 16, 35",
    "1, 3, 63",
    "1, 16, 5"
  })
  void agreesWithTheReference(int heads, int features, int items) {
    EngineAgreement.check(network(heads, features, items), 3, new Random(0));
  }

  @ParameterizedTest
  @CsvSource({"kam, 8", "'{type: kam, diagonal: true}', 4", "'{type: kam, heads: 2}', 4"})
  void joinsTheChainOfItsSeparableConv(String attention, int nodes) {
    Graph graph =
        TestModels.graph(
            "{type: eegnet-kuang, attention: " + attention + "}", Signature.of(3, 70, 3));

    assertThat(BundleChainTest.longestChain(graph)).isEqualTo(BundleChainTest.CHAINS ? nodes : 1);
    EngineAgreement.check(graph, 2, new Random(0));
  }

  /** One example's matrix is stored, and the matrices of sixty copies of it are computed again. */
  @ParameterizedTest
  @ValueSource(ints = {2, 16})
  void aBatchTooLargeToStoreHasTheSameGradients(int features) {
    Graph graph = network(1, features, 400);
    float[] signal = TestModels.batch(graph.signature(), 1, new Random(0)).signals().get(0);
    Map<String, float[]> ofCopies = gradients(graph, signal, 60);

    gradients(graph, signal, 1)
        .forEach(
            (name, expected) -> {
              double largest =
                  IntStream.range(0, expected.length)
                      .mapToDouble(i -> Math.abs(expected[i]))
                      .max()
                      .orElseThrow();
              assertThat(largest).as(name).isPositive();
              assertThat(ofCopies.get(name))
                  .as(name)
                  .containsExactly(expected, within((float) (1e-5 * largest)));
            });
  }

  private static Map<String, float[]> gradients(Graph graph, float[] signal, int copies) {
    try (Model model = TestModels.started(graph.rewritten(), new Optimizer.Sgd(1, 0, 0))) {
      model.learn(Batch.fresh(Collections.nCopies(copies, signal), new int[copies]), Noise.OFF);
      return model.gradients();
    }
  }

  private static Graph network(int heads, int features, int items) {
    Backbone backbone =
        (inputs, classes) -> {
          Node x = inputs.signal();
          Node alpha = x.layer("test").weight("alpha", Shape.of(1), Fill.constant(0.1));
          return x.plus(x.layer("test").weight("weight", x.shape(), Fill.within(1)))
              .times(0.5)
              .reshape(heads, features, items)
              .gaussianMix(alpha)
              .times(0.02)
              .flatten()
              .dense(classes);
        };
    return Graph.of(backbone, Signature.of(heads * features, items, 3));
  }
}
