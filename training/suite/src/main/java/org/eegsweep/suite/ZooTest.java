package org.eegsweep.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Kind;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests the whole zoo on the engine, at sizes and with options that the reference cases do not
 * have.
 */
class ZooTest {
  private final Random random = new Random(0);

  static Stream<String> backbones() {
    return Kind.allOf(Backbone.class).stream().map(Kind::name);
  }

  static Stream<Arguments> slots() {
    return SmallZoo.attention()
        .flatMap(
            module ->
                Stream.of("basenet", "eegnet", "eegnet-kuang")
                    .map(backbone -> Arguments.of(backbone, module)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{type: basenet, filters: 3, kernel: 6, multiplier: 2, pool: 10, pool-stride: 4, projection: 5} | 47",
        "{type: basenet, filters: 3, spatial: full, temporal-bias: true, pool: 4, pool-stride: 4, separable-filters: 3} | 41",
        "{type: eegnet, filters: 2, kernel: 7, separable-filters: 3} | 45",
        "{type: eegnet-kuang, filters: 2, kernel: 4, separable-filters: 3} | 21",
        "{type: shallownet, filters: 3, kernel: 4, pool: 9, pool-stride: 6} | 31",
        "{type: eegtcnet, filters: 2, kernel: 6, pool: 2, last-pool: 2, separable-filters: 3, tcn-filters: 4} | 37",
        "{type: atcnet, filters: 2, kernel: 5, pool: 2, last-pool: 3, windows: 2, head-size: 3, tcn-filters: 3} | 43",
        "{type: eegconformer, filters: 3, kernel: 4, pool: 6, pool-stride: 3, width: 6, heads: 2, depth: 2, hidden: [5, 4]} | 39",
        "{type: tsseffnet, filters: 2, kernel: 4, width: 4, depth: 1, temporal-kernel: 3, spectral-filters: 2, levels: 3, spectral-kernel: 2, reduction: 2} | 55"
      })
  void eachBackboneAgreesWithItsGraphAsWritten(String model, int samples) {
    EngineAgreement.check(TestModels.graph(model, Signature.of(3, samples, 3)), 3, random);
  }

  @ParameterizedTest
  @ValueSource(strings = {"depthwise", "pseudo", "full"})
  void ldmEegAgreesWithItsGraphAsWritten(String conv) {
    String model =
        "{type: ldm-eeg, width: 1, expansion: 2, hidden: 3, spectral-kernel: [3, 1, 3], placement: 0110, conv: "
            + conv
            + "}";
    EngineAgreement.check(
        TestModels.graph(
            model, new Signature(List.of(Shape.of(1, 2, 31, 32), Shape.of(1, 1, 32, 33)), 3)),
        2,
        random);
  }

  @ParameterizedTest
  @MethodSource("org.eegsweep.suite.SmallZoo#attention")
  void eachModuleAgreesWithItsGraphAsWritten(String module) {
    Attention attention = BoundSection.parse(module, Attention.class);
    Backbone around =
        (inputs, classes) ->
            attention.apply(inputs.signal().conv(Conv.to(8))).flatten().dense(classes);
    EngineAgreement.check(Graph.of(around, Signature.of(3, 11, 3)), 4, random);
  }

  @ParameterizedTest
  @MethodSource("backbones")
  void eachBackboneStaysFinite(String backbone) {
    staysFinite(SmallZoo.graph(backbone));
  }

  @ParameterizedTest
  @MethodSource("slots")
  void eachModuleFitsEachSlotAndStaysFinite(String backbone, String module) {
    staysFinite(
        TestModels.graph(
            "{type: %s, attention: %s}".formatted(backbone, module), Signature.of(3, 200, 3)));
  }

  /**
   * Checks that training stays finite on a flat electrode and an all-zero trial, on a batch of only
   * all-zero trials, and on batches of one.
   */
  private void staysFinite(Graph graph) {
    int size = graph.signature().size();
    float[] flat = TestModels.noise(size, random);
    Arrays.fill(flat, 0, size / 3, 7);
    float[] zero = new float[size];
    float[] loud = TestModels.noise(size, random);
    loud[size / 2] = 1e4f;
    try (Model model = TestModels.started(graph, BoundSection.parse("adam", Optimizer.class))) {
      long step = 0;
      for (List<float[]> signals :
          List.of(List.of(zero, zero), List.of(flat, zero, loud), List.of(flat), List.of(zero))) {
        assertThat(
                model
                    .learn(Batch.fresh(signals, new int[signals.size()]), Noise.of(0, step++))
                    .loss())
            .isFinite();
        model.gradients().forEach(ZooTest::finite);
        model.update(1e-3);
        model.weights().forEach(ZooTest::finite);
      }
      finite("logits", model.logits(List.of(flat, zero)));
    }
  }

  private static void finite(String name, float[] values) {
    assertThat(IntStream.range(0, values.length).allMatch(i -> Float.isFinite(values[i])))
        .as("%s is finite", name)
        .isTrue();
  }
}
