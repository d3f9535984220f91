package org.eegsweep.zoo.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eegsweep.zoo.graph.Node.CHANNELS;
import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.List;
import java.util.function.UnaryOperator;
import org.eegsweep.zoo.blocks.Stem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeTest {
  private final Node x = new Builder().add(new Op.Input(0), Shape.of(4, 10), List.of());

  @Test
  void aReductionLinesUpWithItsOperand() {
    assertThat(x.mean(TIME).shape()).isEqualTo(Shape.of(4));
    assertThat(x.mean(CHANNELS).shape()).isEqualTo(Shape.of(1, 10));
    assertThat(x.mean(TIME).times(x.mean(CHANNELS)).shape()).isEqualTo(x.shape());
    assertThat(x.mean(TIME).mean(TIME).shape()).isEqualTo(Shape.of(1));
  }

  @ParameterizedTest
  @CsvSource({
    "VALID, 4, 0, 0, 7",
    "HALF, 4, 2, 2, 11",
    "HALF, 5, 2, 2, 10",
    "SAME, 4, 1, 2, 10",
    "CAUSAL, 4, 3, 0, 10"
  })
  void pads(Padding padding, int kernel, int before, int after, int length) {
    Window window = Window.of(kernel).padded(padding);
    assertThat(window).isEqualTo(new Window(kernel, 1, 1, before, after));
    assertThat(x.conv(Conv.to(2, window)).shape()).isEqualTo(Shape.of(2, length));
  }

  @Test
  void aSharedBlockHasItsWeightsOnce() {
    UnaryOperator<Node> inner = Node.shared(v -> v.dense(10));
    UnaryOperator<Node> outer = Node.shared(v -> inner.apply(inner.apply(v)).dense(10));
    Graph graph =
        Graph.of(
            (inputs, classes) -> outer.apply(outer.apply(inputs.signal())).flatten().dense(classes),
            Signature.of(1, 10, 2));

    assertThat(graph.weights())
        .extracting(Weight::name)
        .containsExactly(
            "000.dense.bias",
            "000.dense.weight",
            "001.dense.bias",
            "001.dense.weight",
            "002.dense.bias",
            "002.dense.weight");
  }

  @Test
  void refusesShapesThatDoNotFit() {
    assertThatThrownBy(() -> x.plus(x.transpose()))
        .hasMessage("Cannot broadcast shapes: [4, 10] and [10, 4]");
    assertThatThrownBy(() -> x.matmul(x)).hasMessage("Cannot multiply shapes: [4, 10] and [4, 10]");
    assertThatThrownBy(() -> x.reshape(41)).hasMessage("Cannot reshape [4, 10] to: [41]");
    assertThatThrownBy(() -> x.slice(TIME, 3, 11))
        .hasMessage("Cannot slice [4, 10] from and to: 3, 11");
  }

  @Test
  void aStemThatIsReadTwiceOrTakesAGradientIsLeftAsWritten() {
    Backbone twice =
        (inputs, classes) -> {
          Node filtered = Stem.temporal(inputs.signal(), 2, Window.of(3), Bias.WITHOUT);
          return Stem.spatial(filtered, Stem.depthwise(filtered, 1))
              .plus(filtered.flatten().mean(0))
              .flatten()
              .dense(classes);
        };
    Backbone learning =
        (inputs, classes) -> {
          Node filtered = Stem.temporal(inputs.signal().dense(10), 2, Window.of(3), Bias.WITHOUT);
          return Stem.spatial(filtered, Stem.depthwise(filtered, 1)).flatten().dense(classes);
        };
    for (Backbone backbone : List.of(twice, learning)) {
      assertThat(Graph.of(backbone, Signature.of(3, 10, 2)).rewritten().nodes())
          .noneMatch(node -> node.op() instanceof Op.MixFilter);
    }
  }
}
