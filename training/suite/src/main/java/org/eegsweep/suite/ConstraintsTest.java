package org.eegsweep.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstraintsTest {
  private static final Signature SIGNATURE = Signature.of(4, 64, 3);
  private static final String SPATIAL = "002.conv.weight";

  @Test
  void maxNormScalesOnlyTheUnitsThatAreTooLong() {
    float[] given = new float[16 * 4];
    System.arraycopy(new float[] {3, 0, -4, 0, 0.1f, 0.2f, 0.3f, 0.4f}, 0, given, 0, 8);
    assertThat(Arrays.copyOf(loaded("eegnet", SPATIAL, given), 8))
        .containsExactly(0.6f, 0, -0.8f, 0, 0.1f, 0.2f, 0.3f, 0.4f);
  }

  @Test
  void kuangClipsSpatialWeightsOneByOne() {
    float[] given = new float[16 * 4];
    System.arraycopy(new float[] {3, 0.9f, -4, 0.9f}, 0, given, 0, 4);
    assertThat(Arrays.copyOf(loaded("eegnet-kuang", SPATIAL, given), 4))
        .containsExactly(1, 0.9f, -1, 0.9f);
  }

  @ParameterizedTest
  @CsvSource({"0, -5, 0", "-0.1, -5, -0.1", "-0.1, -0.05, -0.05", "0, 1e6, 1e4"})
  void kamClipsAlpha(double bound, float given, float kept) {
    String model = "{type: eegnet-kuang, attention: {type: kam, bound: " + bound + "}}";
    assertThat(loaded(model, "006.attention.alpha", new float[] {given})).containsExactly(kept);
  }

  @Test
  void theyHoldAfterEveryUpdateAndLoadingAgainChangesNoBit() {
    Graph graph = TestModels.graph("{type: eegnet, classifier-max-norm: 0.25}", SIGNATURE);
    Random random = new Random(0);
    try (Model model = TestModels.started(graph, new Optimizer.Sgd(1, 0, 0))) {
      for (int step = 0; step < 5; step++) {
        model.learn(TestModels.batch(SIGNATURE, 8, random), Noise.OFF);
        model.update(300);
        Map<String, float[]> weights = model.weights();
        assertThat(longest(TestModels.get(weights, SPATIAL), 4)).isLessThan(1 + 1e-6);
        assertThat(longest(TestModels.get(weights, "007.dense.weight"), 32))
            .isCloseTo(0.25, within(1e-6));
        model.load(weights);
        model.weights().forEach((name, values) -> assertThat(values).isEqualTo(weights.get(name)));
      }
    }
  }

  private static float[] loaded(String yaml, String name, float[] given) {
    Graph graph = TestModels.graph(yaml, SIGNATURE);
    Map<String, float[]> weights = new HashMap<>(graph.initial(0));
    weights.put(name, given);
    try (Model model = TestModels.compile(graph.rewritten())) {
      model.load(weights);
      return TestModels.get(model.weights(), name);
    }
  }

  private static double longest(float[] units, int width) {
    return IntStream.range(0, units.length / width)
        .mapToDouble(
            unit ->
                Math.sqrt(
                    IntStream.range(unit * width, (unit + 1) * width)
                        .mapToDouble(i -> (double) units[i] * units[i])
                        .sum()))
        .max()
        .orElseThrow();
  }
}
