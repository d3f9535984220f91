package org.eegsweep.torch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.Random;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.suite.TestModels;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.loop.Checkpoint;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.training.loop.FoldExamples;
import org.eegsweep.training.loop.Trainer;
import org.eegsweep.training.loop.TrainingLoop;
import org.eegsweep.training.loop.TrainingRecipe;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BesideBigDlTest {
  private static final Signature SIGNATURE = Signature.of(3, 340, 3);

  private final Examples examples = TestModels.planted(SIGNATURE, 20, new Random(0));
  private final FoldExamples parts = new FoldExamples(examples, Examples.NONE, examples);

  @Test
  void autoTakesBigDlWhereItLoads() {
    assertThat(Engines.named(Engines.AUTO).name()).isEqualTo("bigdl");
  }

  /** With dropout on, so the masks must be the same too. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bigdl | torch | {type: basenet, filters: 4} | {type: adam, eps: 1e-3}",
        "torch | bigdl | {type: eegconformer, filters: 4, width: 4, heads: 2, depth: 1} | {type: sgd, momentum: 0.9}",
        "bigdl | torch | {type: eegconformer, filters: 4, width: 12, heads: 3, depth: 1, pool-stride: 6} | sgd",
        "bigdl | torch | {type: eegconformer, filters: 4, width: 12, heads: 2, depth: 1, pool-stride: 6} | sgd"
      })
  void eachGoesOnFromTheOthersCheckpoint(String from, String to, String model, String optimizer) {
    Graph graph = TestModels.graph(model, SIGNATURE);
    TrainingRecipe recipe =
        BoundSection.parse("{batch: 8, optimizer: " + optimizer + "}", TrainingRecipe.class);
    try (TrainingLoop first =
        new Trainer(Engines.named(from), graph, recipe, 1).start(parts, Optional.empty())) {
      first.epoch();
      try (TrainingLoop second =
          new Trainer(Engines.named(to), graph, recipe, 1)
              .start(parts, Optional.of(first.checkpoint()))) {
        first.epoch();
        second.epoch();
        Checkpoint resumed = second.checkpoint();
        first
            .checkpoint()
            .weights()
            .forEach(
                (name, values) ->
                    assertThat(TestModels.get(resumed.weights(), name))
                        .as(name)
                        .containsExactly(values, within(1e-5f)));
      }
    }
  }
}
