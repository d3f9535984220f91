package org.eegsweep.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.eegsweep.core.Draws;
import org.eegsweep.suite.RandomNetwork.MaskOrder;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Signature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks that training a rewritten graph matches training the original graph, with dropout on. */
class RewritesTest {
  private static final int NETWORKS = 80;
  private static final int STEPS = 4;
  private static final int EXAMPLES = 6;
  private static final Signature SIGNATURE = Signature.of(3, 40, 2);

  static IntStream seeds() {
    return IntStream.range(0, NETWORKS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRandomNetworkTrainsAlikeAsWrittenAndAsRewritten(int seed) {
    Graph graph = network(seed, MaskOrder.BY_QUERY);
    Batch drawn = TestModels.batch(SIGNATURE, EXAMPLES, new Random(seed));
    // Every step has the same examples with the same ids, which exercises an engine's caches.
    Batch batch =
        new Batch(drawn.signals(), drawn.labels(), IntStream.range(0, EXAMPLES).toArray());
    try (Model written = TestModels.compile(network(seed, MaskOrder.BY_KEY));
        Model rewritten = TestModels.compile(graph.rewritten())) {
      written.load(graph.initial(seed));
      rewritten.load(graph.initial(seed));
      for (int step = 0; step < STEPS; step++) {
        assertThat(rewritten.learn(batch, Noise.of(seed, step)).logits())
            .as("logits of step %s in %s", step, graph.nodes())
            .containsExactly(written.learn(batch, Noise.of(seed, step)).logits(), within(1e-4f));
        written.update(0.01);
        rewritten.update(0.01);
      }
      Map<String, float[]> actual = rewritten.weights();
      written
          .weights()
          .forEach(
              (name, expected) ->
                  assertThat(TestModels.get(actual, name))
                      .as(name)
                      .containsExactly(expected, within(2e-5f)));
    }
  }

  @Test
  void theRandomNetworksReachEveryRewriteAndAStemAfterADropout() {
    List<Node> nodes =
        seeds()
            .boxed()
            .flatMap(seed -> network(seed, MaskOrder.BY_QUERY).rewritten().nodes().stream())
            .toList();
    assertThat(nodes.stream().<Class<?>>map(node -> node.op().getClass()))
        .contains(Op.FoldNorm.class, Op.MixFilter.class, Op.PooledStem.class, Op.Attend.class);
    assertThat(nodes)
        .filteredOn(node -> node.op() instanceof Op.FoldNorm)
        .map(node -> node.operand(0).repeats())
        .contains(true, false);
  }

  private static Graph network(int seed, MaskOrder order) {
    // Neighbouring seeds of java.util.Random yield similar first values.
    return Graph.of(new RandomNetwork(Draws.of(seed, "network").bits(), order), SIGNATURE);
  }
}
