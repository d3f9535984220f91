package org.eegsweep.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.eegsweep.core.Draws;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.training.loop.FoldExamples;
import org.eegsweep.training.loop.Trainer;
import org.eegsweep.training.loop.TrainingRecipe;
import org.eegsweep.zoo.graph.Graph;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Trains each backbone, with its default sizes and dropout, in the real training loop. */
class LearningTest {
  @ParameterizedTest
  @MethodSource("org.eegsweep.suite.ZooTest#backbones")
  void learnsAPlantedSignalAndNothingFromShuffledLabels(String backbone) {
    Graph graph = SmallZoo.graph(backbone);
    Random random = new Random(1);
    Examples train = TestModels.planted(graph.signature(), 96, random);
    Examples test = TestModels.planted(graph.signature(), 150, random);

    assertThat(accuracy(graph, train, test)).isGreaterThan(0.9);
    // Chance is 1/3, and 0.12 is three standard errors of 150 examples.
    assertThat(accuracy(graph, shuffled(train), shuffled(test))).isCloseTo(1 / 3.0, within(0.12));
  }

  private static double accuracy(Graph graph, Examples train, Examples test) {
    // The running statistics of the networks from Keras take over a hundred steps to converge.
    TrainingRecipe recipe =
        BoundSection.parse(
            "{epochs: 20, batch: 8, optimizer: {lr: 2e-3}, schedule: {type: cosine, warmup: 0}}",
            TrainingRecipe.class);
    return new Trainer(TestModels.ENGINE, graph, recipe, 0)
        .train(new FoldExamples(train, Examples.NONE, test), epoch -> {})
        .test()
        .confusion()
        .accuracy();
  }

  private static Examples shuffled(Examples examples) {
    int[] order = Draws.of(0, "labels").permutation(examples.size());
    return new Examples(
        examples.signals(), IntStream.of(order).map(i -> examples.labels()[i]).toArray());
  }
}
