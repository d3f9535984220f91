package org.eegsweep.suite;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eegsweep.core.Draws;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Fill;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;
import org.junit.jupiter.api.RepetitionInfo;

/** The base of tests that check a block over random shapes, which are seeded by the repetition. */
abstract class RandomShapes {
  static final int SHAPES = 12;

  final Random random;

  RandomShapes(RepetitionInfo repetition) {
    this.random = new Random(Draws.of(repetition.getCurrentRepetition(), "shapes").bits());
  }

  /**
   * Checks the block between a trained offset, so that the block's operand needs a gradient, and a
   * classifier.
   */
  Graph check(Shape shape, UnaryOperator<Node> block) {
    Backbone backbone =
        (inputs, classes) -> {
          Node x = inputs.all().get(0);
          return block.apply(x.plus(weight(x, shape))).flatten().dense(classes);
        };
    Graph graph = Graph.of(backbone, new Signature(List.of(shape), 3));
    EngineAgreement.check(graph, 2 + size(3), random);
    return graph;
  }

  static Node weight(Node near, Shape shape) {
    return near.layer("test").weight("weight", shape, Fill.within(1));
  }

  Shape shape(int rank) {
    return Shape.of(
        IntStream.range(0, rank).map(axis -> size(axis == rank - 1 ? 36 : 4)).toArray());
  }

  int size(int most) {
    return 1 + random.nextInt(most);
  }

  Bias bias() {
    return Bias.of(random.nextBoolean());
  }

  Padding padding() {
    return List.of(Padding.values()).get(random.nextInt(Padding.values().length));
  }
}
