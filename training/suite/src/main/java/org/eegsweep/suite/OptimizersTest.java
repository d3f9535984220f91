package org.eegsweep.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Checks each optimiser against its formula, in double precision, on the engine's own gradients.
 */
class OptimizersTest {
  private static final String WEIGHT = "000.dense.weight";

  /** Computes the updated value of one weight. {@code state} starts as zeros. */
  private interface Formula {
    double next(double weight, double gradient, double rate, int step, double[] state);
  }

  @ParameterizedTest
  @CsvSource({
    "adam, 0.9, 0.999, 1e-8, 0",
    "adam, 0.5, 0.9, 0.01, 0.3",
    "adamw, 0.5, 0.9, 0.01, 0.3"
  })
  void adam(String type, double beta1, double beta2, double eps, double decay) {
    follows(
        "{type: %s, beta1: %s, beta2: %s, eps: %s, weight-decay: %s}"
            .formatted(type, beta1, beta2, eps, decay),
        (weight, gradient, rate, step, moments) -> {
          double g = type.equals("adam") ? gradient + decay * weight : gradient;
          moments[0] = beta1 * moments[0] + (1 - beta1) * g;
          moments[1] = beta2 * moments[1] + (1 - beta2) * g * g;
          double mean = moments[0] / (1 - Math.pow(beta1, step));
          double square = moments[1] / (1 - Math.pow(beta2, step));
          return weight * (type.equals("adamw") ? 1 - rate * decay : 1)
              - rate * mean / (Math.sqrt(square) + eps);
        });
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.9, 0", "0.5, 0.3"})
  void sgd(double momentum, double decay) {
    follows(
        "{type: sgd, momentum: %s, weight-decay: %s}".formatted(momentum, decay),
        (weight, gradient, rate, step, velocity) -> {
          velocity[0] = momentum * velocity[0] + gradient + decay * weight;
          return weight - rate * velocity[0];
        });
  }

  private static void follows(String optimizer, Formula formula) {
    Graph graph =
        Graph.of(
            (inputs, classes) -> inputs.signal().flatten().dense(classes), Signature.of(2, 5, 3));
    Random random = new Random(0);
    double[][] states = new double[30][2];
    try (Model model = TestModels.started(graph, BoundSection.parse(optimizer, Optimizer.class))) {
      for (int step = 1; step <= 12; step++) {
        double rate = 0.01 * (step - 1); // From 0, as in a warm-up.
        float[] before = TestModels.get(model.weights(), WEIGHT);
        model.learn(TestModels.batch(graph.signature(), 4, random), Noise.OFF);
        float[] gradient = TestModels.get(model.gradients(), WEIGHT);
        model.update(rate);
        float[] after = TestModels.get(model.weights(), WEIGHT);
        for (int i = 0; i < after.length; i++) {
          assertThat((double) after[i])
              .isCloseTo(formula.next(before[i], gradient[i], rate, step, states[i]), within(3e-7));
        }
      }
    }
  }
}
