package org.eegsweep.torch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.Random;
import org.eegsweep.core.settings.Bound;
import org.eegsweep.suite.Models;
import org.eegsweep.training.Checkpoint;
import org.eegsweep.training.Examples;
import org.eegsweep.training.Parts;
import org.eegsweep.training.Recipe;
import org.eegsweep.training.Trainer;
import org.eegsweep.training.Training;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BesideBigDlTest {
  private static final Signature SIGNATURE = Signature.of(3, 340, 3);

  private final Examples examples = Models.planted(SIGNATURE, 20, new Random(0));
  private final Parts parts = new Parts(examples, Examples.NONE, examples);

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
        "torch | bigdl | {type: eegconformer, filters: 4, width: 4, heads: 2, depth: 1} | {type: sgd, momentum: 0.9}"
      })
  void eachGoesOnFromTheOthersCheckpoint(String from, String to, String model, String optimizer) {
    Graph graph = Models.graph(model, SIGNATURE);
    Recipe recipe = Bound.parse("{batch: 8, optimizer: " + optimizer + "}", Recipe.class);
    try (Training first =
        new Trainer(Engines.named(from), graph, recipe, 1).start(parts, Optional.empty())) {
      first.epoch();
      try (Training second =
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
                    assertThat(Models.get(resumed.weights(), name))
                        .as(name)
                        .containsExactly(values, within(1e-5f)));
      }
    }
  }
}
