package org.eegsweep.zoo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Init;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.graph.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitTest {
  /** A conv of 80 filters on 50 channels with 5 taps has a fan-in of 250 and a fan-out of 400. */
  @ParameterizedTest
  @CsvSource({
    "UNIFORM, 0.0632456, 0.0365148, 0.0632456", // 1/√250, and that over √3
    "UNIFORM_ZERO_BIAS, 0.0632456, 0.0365148, 0",
    "GLOROT, 0.0960769, 0.0554700, 0", // √(6/650)
    "HE_NORMAL, 0.2033654, 0.0894427, 0" // 2·√(2/250)/0.8796, and √(2/250)
  })
  void drawsFromItsDistribution(Init init, double bound, double deviation, double biasBound) {
    Conv conv = Conv.to(80, Window.of(5)).bias(Bias.WITH);
    Graph graph =
        Graph.of(
            (inputs, classes) -> inputs.signal().starting(init, x -> x.conv(conv)).flatten(),
            Signature.of(50, 5, 80));

    DoubleSummaryStatistics weights = values(graph, "000.conv.weight").summaryStatistics();
    assertThat(weights.getMax()).isBetween(0.99 * bound, bound);
    assertThat(weights.getMin()).isBetween(-bound, -0.99 * bound);
    assertThat(weights.getAverage()).isCloseTo(0, within(0.025 * deviation));
    assertThat(Math.sqrt(values(graph, "000.conv.weight").map(v -> v * v).average().orElseThrow()))
        .isCloseTo(deviation, withinPercentage(1.5));
    assertThat(largest(graph, "000.conv.bias")).isBetween(0.9 * biasBound, biasBound);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "basenet | 000.conv.weight | 0.2", // 1/√25
        "eegnet | 000.conv.weight | 0.144338", // √(6/(32 + 8·32))
        "eegnet | 007.dense.bias | 0",
        "shallownet | 000.conv.bias | 0",
        "eegtcnet | 008.conv.weight | 0.125", // 1/√(16·4)
        "atcnet | 007.dense.weight | 0.353554", // √(6/(32 + 16))
        "atcnet | 011.conv.weight | 0.088389", // 1/√(32·4)
        "atcnet | 011.conv.bias | 0",
        "{type: eegnet-kuang, attention: {type: se, reduction: 1}} | 006.dense.weight | 0.803873", // 2·√(2/16)/0.8796
        "{type: eegnet-kuang, attention: qkv} | 006.dense.weight | 0.306187", // √(6/(16 + 48))
        "{type: eegnet-kuang, attention: kam} | 006.attention.alpha | 0.01",
        "{type: basenet, attention: encnet} | 009.attention.codewords | 0.125", // 1/√(4·16)
        "{type: basenet, attention: gct} | 009.attention.alpha | 1",
        "{type: basenet, attention: gct} | 009.attention.gamma | 0",
        "{type: basenet, attention: cat} | 009.attention.s_w | 0"
      })
  void eachNetworkStartsAsItsAuthorsDoes(String model, String weight, double bound) {
    assertThat(largest(graph(model), weight)).isBetween(0.9 * bound, bound);
  }

  @Test
  void encNetsFactorsStartNegative() {
    assertThat(
            values(
                graph("{type: basenet, attention: {type: encnet, codewords: 50}}"),
                "009.attention.smoothing"))
        .allSatisfy(factor -> assertThat(factor).isBetween(-1.0, 0.0));
  }

  @Test
  void variantsShareTheInitialWeightsOfTheLayersThatTheyShare() {
    Map<String, float[]> plain = graph("basenet").initial(5);
    assertThat(graph("{type: basenet, attention: se}").initial(5).get("007.conv.weight"))
        .isEqualTo(plain.get("007.conv.weight"));
    assertThat(graph("basenet").initial(6).get("007.conv.weight"))
        .isNotEqualTo(plain.get("007.conv.weight"));
  }

  private static Graph graph(String model) {
    return Graph.of(BoundSection.parse(model, Backbone.class), Signature.of(22, 1000, 4));
  }

  private static double largest(Graph graph, String name) {
    return values(graph, name).map(Math::abs).max().orElseThrow();
  }

  private static DoubleStream values(Graph graph, String name) {
    float[] values = Objects.requireNonNull(graph.initial(0).get(name), name);
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]);
  }
}
