package org.eegsweep.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Weight;

/**
 * Asserts that the engine, on the rewritten graph, agrees with the {@link ReferenceEvaluator} on
 * the original graph.
 */
public final class EngineAgreement {
  private static final double STEP = 1e-6;

  private EngineAgreement() {}

  /**
   * Checks at random weights. A larger batch runs first, so that the checked batch finds stale
   * values in the buffers.
   */
  public static void check(Graph graph, int examples, Random random) {
    try (Model model = TestModels.compile(graph.rewritten())) {
      Map<String, float[]> start = new TreeMap<>();
      for (Weight weight : graph.weights()) {
        float[] values = weight.initial(random.nextLong());
        for (int i = 0; i < values.length; i++) {
          values[i] += 0.2f * (random.nextFloat() - 0.3f);
        }
        start.put(weight.name(), values);
      }
      model.load(start);
      model.learn(TestModels.batch(graph.signature(), examples + 3, random), Noise.OFF);
      check(graph, model, TestModels.batch(graph.signature(), examples, random), random);
    }
  }

  private static void check(Graph graph, Model model, Batch batch, Random random) {
    Map<String, double[]> weights = new TreeMap<>();
    model.weights().forEach((name, values) -> weights.put(name, widen(values)));
    close(
        "evaluation",
        model.logits(batch.signals()),
        new ReferenceEvaluator(graph, weights, batch, ReferenceEvaluator.Mode.EVALUATION).logits());

    ReferenceEvaluator oracle =
        new ReferenceEvaluator(graph, weights, batch, ReferenceEvaluator.Mode.TRAINING);
    Model.Pass pass = model.learn(batch, Noise.OFF);
    close("training", pass.logits(), oracle.logits());
    assertThat(pass.loss()).isCloseTo(oracle.loss(), within(1e-4 * (1 + oracle.loss())));
    Map<String, float[]> after = model.weights();
    oracle
        .running()
        .forEach((name, values) -> close(name, Objects.requireNonNull(after.get(name)), values));

    Map<String, float[]> gradients = model.gradients();
    double largest =
        gradients.values().stream().mapToDouble(g -> length(widen(g))).max().orElseThrow();
    gradients.forEach(
        (name, gradient) -> {
          double[] direction = random.doubles(gradient.length, -1, 1).toArray();
          double slope =
              IntStream.range(0, gradient.length)
                  .mapToDouble(i -> gradient[i] * direction[i])
                  .sum();
          double difference =
              (loss(graph, weights, batch, name, direction, STEP)
                      - loss(graph, weights, batch, name, direction, -STEP))
                  / (2 * STEP);
          assertThat(slope)
              .as("gradient of %s in %s", name, graph.nodes())
              .isCloseTo(
                  difference, within(5e-4 * length(widen(gradient)) + 2e-5 * largest + 1e-7));
        });
  }

  private static double loss(
      Graph graph,
      Map<String, double[]> weights,
      Batch batch,
      String name,
      double[] direction,
      double step) {
    Map<String, double[]> moved = new HashMap<>(weights);
    moved.computeIfPresent(
        name,
        (key, values) ->
            IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] + step * direction[i])
                .toArray());
    return new ReferenceEvaluator(graph, moved, batch, ReferenceEvaluator.Mode.TRAINING).loss();
  }

  private static void close(String what, float[] actual, double[] expected) {
    double magnitude = DoubleStream.of(expected).map(Math::abs).max().orElseThrow();
    assertThat(widen(actual)).as(what).containsExactly(expected, within(1e-4 * magnitude + 1e-6));
  }

  private static double length(double[] vector) {
    return Math.sqrt(DoubleStream.of(vector).map(v -> v * v).sum());
  }

  private static double[] widen(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }
}
