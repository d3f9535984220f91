package org.eegsweep.bigdl.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.eegsweep.suite.EngineAgreement;
import org.eegsweep.suite.TestModels;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Fill;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.graph.Window;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BundleChainTest {
  /** Without wide vectors, a separable conv works on rows. */
  static final boolean CHAINS = SimdRoutines.LANES >= 8;

  private static final Window FIVE = Window.of(5).padded(Padding.SAME);

  @Test
  void eegNetIsOneChainFromItsStemToItsLastPooling() {
    Graph graph = TestModels.graph("{type: eegnet}", Signature.of(4, 128, 3));

    assertThat(longestChain(graph)).isEqualTo(CHAINS ? 5 : 1);
    EngineAgreement.check(graph, 3, new Random(0));
  }

  @RepeatedTest(30)
  void anyChainAgreesWithTheReference(RepetitionInfo repetition) {
    Random random = new Random(7919L * repetition.getCurrentRepetition());
    int[] widths = {12, 15, 16, 29, 32};
    List<Padding> paddings = List.of(Padding.values());
    Graph graph =
        network(
            widths[random.nextInt(widths.length)],
            100 + random.nextInt(20),
            input -> {
              Node x = input;
              for (int block = random.nextInt(2); block < 2; block++) {
                if (random.nextBoolean()) {
                  x = pooled(x, 1 + random.nextInt(4), 1 + random.nextInt(2));
                }
                x = random.nextBoolean() ? x.dropout(0.3) : x;
                Padding padding = paddings.get(random.nextInt(paddings.size()));
                x =
                    x.conv(Conv.depthwise(x, Window.of(2 + random.nextInt(11)).padded(padding)))
                        .conv(
                            Conv.to(widths[random.nextInt(widths.length)])
                                .bias(Bias.of(random.nextBoolean())));
              }
              return random.nextBoolean()
                  ? pooled(x, 1 + random.nextInt(4), 1 + random.nextInt(4))
                  : x;
            });

    assertThat(longestChain(graph) >= 2).isEqualTo(CHAINS);
    EngineAgreement.check(graph, 1 + random.nextInt(3), random);
  }

  @Test
  void aChainMayStartAtTheSignal() {
    Backbone backbone =
        (inputs, classes) ->
            pooled(separable(inputs.signal().dropout(0.2)), 2, 2).flatten().dense(classes);

    EngineAgreement.check(Graph.of(backbone, Signature.of(16, 20, 3)), 2, new Random(0));
  }

  @Test
  void aLongDepthwiseFilterGoesThroughASpectrum() {
    Window window = Window.of(128).padded(Padding.SAME);
    Graph graph =
        network(
            15,
            1024,
            x -> {
              Node norm = pooled(x, 2, 2);
              return pooled(norm.conv(Conv.depthwise(norm, window)).conv(Conv.to(16)), 8, 8);
            });

    assertThat(SeriesFilter.of(window, 512, 1)).isInstanceOf(SpectralSeriesFilter.class);
    EngineAgreement.check(graph, 2, new Random(0));
  }

  /** A norm that ran in two kernels would update its running statistics twice. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aNodeWithASecondReaderEndsItsChain(int shared) {
    Graph graph =
        network(
            16,
            40,
            x -> {
              Node norm = pooled(x, 2, 2);
              Node dropped = norm.dropout(0.5);
              Node filtered = dropped.conv(Conv.depthwise(dropped, FIVE));
              Node mixed = filtered.conv(Conv.to(16));
              return Node.join(
                  TIME,
                  List.of(
                      pooled(mixed, 2, 2), List.of(norm, dropped, filtered, mixed).get(shared)));
            });

    assertThat(longestChain(graph)).isLessThan(5);
    EngineAgreement.check(graph, 2, new Random(0));
  }

  /** The masks decide a cell's result, so they must not depend on the choice of kernels. */
  @ParameterizedTest
  @ValueSource(ints = {15, 16, 29})
  void aChainDropsWhatRowsDrop(int channels) {
    Graph chained = network(channels, 42, x -> separable(pooled(x, 2, 2).dropout(0.4)));
    Graph apart = network(channels, 42, x -> separable(pooled(x, 2, 2).dropout(0.4).atLeast(-100)));

    assertThat(longestChain(chained) - longestChain(apart)).isEqualTo(CHAINS ? 2 : 0);
    Map<String, float[]> gradients = gradients(chained);
    gradients(apart)
        .forEach(
            (name, expected) ->
                assertThat(gradients.get(name)).as(name).containsExactly(expected, within(1e-5f)));
  }

  private static Map<String, float[]> gradients(Graph graph) {
    try (Model model = TestModels.started(graph.rewritten(), new Optimizer.Sgd(1, 0, 0))) {
      model.learn(TestModels.batch(graph.signature(), 3, new Random(0)), Noise.of(3, 4));
      return model.gradients();
    }
  }

  static int longestChain(Graph graph) {
    Graph rewritten = graph.rewritten();
    ChainFinder chains = new ChainFinder(rewritten);
    return rewritten.nodes().stream()
        .mapToInt(node -> chains.endingIn(node).map(chain -> chain.nodes().size()).orElse(0))
        .max()
        .orElseThrow();
  }

  /** A weight is added to the signal, so that the gradient of the layers' input is checked too. */
  private static Graph network(int channels, int samples, UnaryOperator<Node> layers) {
    Backbone backbone =
        (inputs, classes) -> {
          Node x = inputs.signal();
          return layers
              .apply(x.plus(x.layer("test").weight("weight", x.shape(), Fill.within(1))))
              .times(0.1)
              .flatten()
              .dense(classes);
        };
    return Graph.of(backbone, Signature.of(channels, samples, 3));
  }

  private static Node separable(Node x) {
    return x.conv(Conv.depthwise(x, FIVE)).conv(Conv.to(16));
  }

  private static Node pooled(Node x, int size, int stride) {
    return x.batchNorm(Norm.TORCH).elu().meanPool(TIME, size, stride);
  }
}
