package org.eegsweep.suite;

import java.util.List;
import java.util.stream.Stream;
import org.eegsweep.core.settings.Kind;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;

/** Every backbone and attention module, at sizes that are small and awkward. */
final class SmallZoo {

  private SmallZoo() {}

  /** Every module with its defaults, and then modules with other options. */
  static Stream<String> attention() {
    return Stream.concat(
        Kind.allOf(Attention.class).stream().map(Kind::name),
        Stream.of(
            "{type: se, squeeze: l2, bias: true}",
            "{type: gsop, sigmoid: true}",
            "{type: fca, frequencies: [0, 3]}",
            "{type: ge, variant: theta}",
            "{type: ge, variant: theta-plus}",
            "{type: gct, squeeze: gap}",
            "{type: srm, variant: cross}",
            "{type: cbam, bias: mlp}",
            "{type: catlite, pools: [gep]}",
            "{type: kam, axis: channel, diagonal: true}",
            "{type: kam, heads: 2, kernel: laplacian}",
            "{type: mcam, prior: m2}",
            "{type: mcam, prior: falling}"));
  }

  /** A backbone with its default sizes, on the smallest input that they fit. */
  static Graph graph(String backbone) {
    return TestModels.graph(
        backbone,
        switch (backbone) {
          case "ldm-eeg" ->
              new Signature(List.of(Shape.of(1, 3, 32, 32), Shape.of(1, 3, 32, 32)), 3);
          case "sst-emotionnet" ->
              new Signature(List.of(Shape.of(1, 4, 5, 4), Shape.of(1, 6, 16, 17)), 3);
          case "tsseffnet" -> Signature.of(3, 482, 3);
          case "atcnet" -> Signature.of(3, 337, 3);
          default -> Signature.of(3, 203, 3);
        });
  }
}
