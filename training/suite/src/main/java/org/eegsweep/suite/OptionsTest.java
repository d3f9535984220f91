package org.eegsweep.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.graph.Weight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks each option that has no reference case against its formula, written out in loops. */
class OptionsTest {
  private static final int C = 4;
  private static final int T = 6;

  private final Random random = new Random(0);
  private final float[] signal = TestModels.noise(C * T, random);
  private final Map<String, float[]> weights = new HashMap<>();

  private interface Entry {
    double at(int channel, int time);
  }

  @Test
  void seWithTheL2Norm() {
    float[] y = apply("{type: se, reduction: 2, squeeze: l2}");
    same(y, (c, t) -> x(c, t) * sigmoid(mlp(k -> Math.sqrt(sum(T, s -> x(k, s) * x(k, s))), c, 0)));
  }

  @Test
  void gctWithTheMean() {
    float[] y = apply("{type: gct, squeeze: gap}");
    IntToDoubleFunction e = c -> w("000.attention.alpha", c) * mean(c);
    double norm = Math.sqrt(sum(C, c -> Math.pow(e.applyAsDouble(c), 2)) / C + 1e-5);
    same(
        y,
        (c, t) ->
            x(c, t)
                * (1
                    + Math.tanh(
                        w("000.attention.gamma", c) * e.applyAsDouble(c) / norm
                            + w("000.attention.beta", c))));
  }

  @Test
  void fcaGivesEachGroupItsFrequency() {
    float[] y = apply("{type: fca, reduction: 2, frequencies: [0, 2]}");
    IntToDoubleFunction dct =
        c ->
            sum(
                    T,
                    t ->
                        x(c, t)
                            * (c < 2 ? 1 : Math.sqrt(2) * Math.cos(Math.PI * 2 * (t + 0.5) / T)))
                / Math.sqrt(T);
    same(y, (c, t) -> x(c, t) * sigmoid(mlp(dct, c, 0)));
  }

  @Test
  void gsopWithThePapersSigmoid() {
    float[] plain = apply("{type: gsop, reduction: 2}");
    same(
        apply("{type: gsop, reduction: 2, sigmoid: true}"),
        (c, t) -> x(c, t) * sigmoid(plain[c * T + t] / x(c, t)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gap", "gmp", "gep", "gap, gmp", "gap, gep", "gep, gmp", "gap, gmp, gep"})
  void catLiteWithAnySubsetOfPools(String pools) {
    float[] y = apply("{type: catlite, reduction: 2, pools: [" + pools + "]}");
    double total = sum(5, k -> Math.exp(-Math.pow(k - 2, 2) / 2));
    IntToDoubleFunction peak =
        c ->
            IntStream.range(0, T)
                .mapToDouble(
                    t ->
                        sum(
                            T,
                            s ->
                                Math.abs(s - t) > 2
                                    ? 0
                                    : x(c, s) * Math.exp(-Math.pow(s - t, 2) / 2) / total))
                .max()
                .orElseThrow();
    double[] entropy =
        IntStream.range(0, C)
            .mapToDouble(
                c -> {
                  double z = sum(T, t -> Math.exp(x(c, t)));
                  return -sum(T, t -> Math.exp(x(c, t)) / z * (x(c, t) - Math.log(z)));
                })
            .toArray();
    double least = DoubleStream.of(entropy).min().orElseThrow();
    double range = DoubleStream.of(entropy).max().orElseThrow() - least;
    same(
        y,
        (c, t) ->
            x(c, t)
                * sigmoid(
                    (pools.contains("gap")
                            ? w("000.attention.c_alpha", 0) * mlp(this::mean, c, 1)
                            : 0)
                        + (pools.contains("gmp")
                            ? w("000.attention.c_beta", 0) * mlp(peak, c, 1)
                            : 0)
                        + (pools.contains("gep")
                            ? w("000.attention.c_gamma", 0)
                                * mlp(k -> (entropy[k] - least) / range, c, 1)
                            : 0)));
  }

  @ParameterizedTest
  @CsvSource({
    "time, 1, gaussian, true",
    "time, 2, gaussian, false",
    "time, 2, laplacian, true",
    "channel, 1, laplacian, false",
    "channel, 3, gaussian, false"
  })
  void kam(String axis, int heads, String kernel, boolean diagonal) {
    float[] y =
        apply(
            "{type: kam, bound: -9, axis: %s, heads: %s, kernel: %s, diagonal: %s}"
                .formatted(axis, heads, kernel, diagonal));
    boolean time = axis.equals("time");
    Entry value = (item, feature) -> time ? x(feature, item) : x(item, feature);
    int size = (time ? C : T) / heads;
    Entry attended =
        (i, f) ->
            value.at(i, f)
                + sum(
                    time ? T : C,
                    j -> {
                      int first = f / size * size;
                      double squared =
                          sum(
                              size,
                              k -> Math.pow(value.at(i, first + k) - value.at(j, first + k), 2));
                      double distance = kernel.equals("gaussian") ? squared : Math.sqrt(squared);
                      return i == j && !diagonal
                          ? 0
                          : Math.exp(-w("000.attention.alpha", 0) * distance) * value.at(j, f);
                    });
    same(y, (c, t) -> time ? attended.at(t, c) : attended.at(c, t));
  }

  @Test
  void mcamPenalisesEachWrongStepUnderOnePriorOfAPair() {
    double rising = penalty("rising");
    double falling = penalty("falling");
    assertThat(penalty("m1")).isZero();
    assertThat(rising).isNotCloseTo(falling, within(1e-4));
    assertThat(rising + falling)
        .isPositive()
        .isCloseTo(penalty("m2") + penalty("m3"), within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rising", "falling"})
  void mcamLeavesAMonotoneFunctionOfItsPriorUnpunished(String prior) {
    Graph graph = graph("{type: mcam, prior: " + prior + "}");
    // With all weights positive f is increasing, and negating the last layer makes it decreasing.
    weights.replaceAll(
        (name, values) -> {
          for (int i = 0; i < values.length; i++) {
            values[i] =
                Math.abs(values[i])
                    * (name.equals("003.conv.weight") && prior.equals("falling") ? -1 : 1);
          }
          return values;
        });
    assertThat(penalty(graph)).isZero();
    assertThat(
            penalty(
                graph(
                    "{type: mcam, prior: "
                        + (prior.equals("rising") ? "falling" : "rising")
                        + "}")))
        .isPositive();
  }

  private double penalty(String prior) {
    return penalty(graph("{type: mcam, prior: " + prior + "}"));
  }

  private double penalty(Graph graph) {
    try (Model model = TestModels.compile(graph)) {
      model.load(weights);
      return model.learn(Batch.fresh(List.of(signal), new int[1]), Noise.OFF).penalty();
    }
  }

  private float[] apply(String module) {
    try (Model model = TestModels.compile(graph(module).rewritten())) {
      model.load(weights);
      return model.logits(List.of(signal));
    }
  }

  /**
   * A graph of the module alone, whose output serves as the logits. Also draws any of its weights
   * that are not yet set.
   */
  private Graph graph(String module) {
    Attention attention = BoundSection.parse(module, Attention.class);
    Graph graph =
        Graph.of(
            (inputs, classes) -> attention.apply(inputs.signal()).flatten(),
            Signature.of(C, T, C * T));
    for (Weight weight : graph.weights()) {
      weights.computeIfAbsent(
          weight.name(),
          name ->
              weight.trained()
                  ? TestModels.noise(weight.shape().size(), random)
                  : weight.initial(0));
    }
    return graph;
  }

  /** Output c of an MLP with two hidden units, whose first layer has the number {@code layer}. */
  private double mlp(IntToDoubleFunction summary, int c, int layer) {
    String first = "00" + layer + ".dense.";
    String second = "00" + (layer + 1) + ".dense.";
    return w(second + "bias", c)
        + sum(
            2,
            h ->
                w(second + "weight", 2 * c + h)
                    * Math.max(
                        0,
                        w(first + "bias", h)
                            + sum(
                                C,
                                k -> w(first + "weight", h * C + k) * summary.applyAsDouble(k))));
  }

  private double w(String name, int index) {
    return name.endsWith("bias") && !weights.containsKey(name)
        ? 0
        : TestModels.get(weights, name)[index];
  }

  private double x(int channel, int time) {
    return signal[channel * T + time];
  }

  private double mean(int channel) {
    return sum(T, t -> x(channel, t)) / T;
  }

  private static void same(float[] y, Entry expected) {
    for (int i = 0; i < y.length; i++) {
      double wanted = expected.at(i / T, i % T);
      assertThat((double) y[i]).isCloseTo(wanted, within(2e-5 * Math.max(1, Math.abs(wanted))));
    }
  }

  private static double sum(int n, IntToDoubleFunction term) {
    return IntStream.range(0, n).mapToDouble(term).sum();
  }

  private static double sigmoid(double z) {
    return 1 / (1 + Math.exp(-z));
  }
}
