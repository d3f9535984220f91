package org.eegsweep.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.Safetensors;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.training.loop.Checkpoint;
import org.eegsweep.training.loop.DivergedException;
import org.eegsweep.training.loop.Epoch;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.training.loop.FoldExamples;
import org.eegsweep.training.loop.Trainer;
import org.eegsweep.training.loop.TrainingLoop;
import org.eegsweep.training.loop.TrainingOutcome;
import org.eegsweep.training.loop.TrainingRecipe;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The training loop on the real engine. */
class TrainingTest {
  private static final Signature SIGNATURE = Signature.of(3, 200, 3);
  private static final Graph GRAPH =
      TestModels.graph("{type: basenet, filters: 8, attention: se}", SIGNATURE);

  private final Random random = new Random(0);
  private final FoldExamples parts =
      new FoldExamples(
          TestModels.planted(SIGNATURE, 49, random),
          TestModels.planted(SIGNATURE, 12, random),
          TestModels.planted(SIGNATURE, 20, random));

  @Test
  void givesTheSameBitsAloneAndBesideOthers() {
    byte[] alone = bits(train("{epochs: 5, batch: 16}", 7, parts));
    List<CompletableFuture<TrainingOutcome>> together =
        Stream.of(7, 8, 7)
            .map(
                seed ->
                    CompletableFuture.supplyAsync(
                        () -> train("{epochs: 5, batch: 16}", seed, parts)))
            .toList();

    assertThat(bits(together.get(0).join())).isEqualTo(alone);
    assertThat(bits(together.get(1).join())).isNotEqualTo(alone);
    assertThat(bits(together.get(2).join())).isEqualTo(alone);
  }

  @Test
  void validationAndTestDataChangeNoWeight() {
    FoldExamples others =
        new FoldExamples(parts.train(), Examples.NONE, TestModels.planted(SIGNATURE, 33, random));
    assertThat(bits(train("{epochs: 3, batch: 16}", 0, others)))
        .isEqualTo(bits(train("{epochs: 3, batch: 16}", 0, parts)));
  }

  @Test
  void keptStatisticsOfATrialEqualFreshOnes() {
    Batch kept = parts.train().batch(new int[] {5, 40, 2}, 0, 3);
    try (Model model = TestModels.started(GRAPH, new Optimizer.Sgd(1, 0, 0))) {
      float[] fresh = model.learn(Batch.fresh(kept.signals(), kept.labels()), Noise.OFF).logits();
      model.learn(parts.train().batch(new int[] {2, 7, 5}, 0, 3), Noise.OFF);
      assertThat(model.learn(kept, Noise.OFF).logits()).isEqualTo(fresh);
    }
  }

  @Test
  void reportsEachEpochAndEachTestExample() {
    List<Epoch> heard = new ArrayList<>();
    TrainingOutcome outcome =
        new Trainer(
                TestModels.ENGINE,
                GRAPH,
                BoundSection.parse("{epochs: 3}", TrainingRecipe.class),
                0)
            .train(parts, heard::add);

    assertThat(heard)
        .isEqualTo(outcome.curves())
        .extracting(Epoch::number)
        .containsExactly(1, 2, 3);
    assertThat(heard.get(0).metrics())
        .containsOnlyKeys(
            "train_loss", "train_accuracy", "lr", "validation_loss", "validation_accuracy");
    int[] labels = parts.test().labels();
    double loss =
        IntStream.range(0, labels.length)
            .mapToDouble(i -> -Math.log(outcome.test().probabilities()[i][labels[i]]))
            .average()
            .orElseThrow();
    assertThat(outcome.test().loss()).isCloseTo(loss, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "accuracy, validation_accuracy, 1",
    "loss, validation_loss, -1",
    "roc_auc, validation_roc_auc, 1",
    "kappa, validation_kappa, 1"
  })
  void testsTheFirstBestEpochAndStopsWhenPatienceEnds(String monitor, String curve, int sign) {
    FoldExamples noisy =
        new FoldExamples(
            parts.train(),
            new Examples(
                parts.test().signals(),
                IntStream.range(0, parts.test().size()).map(i -> i % 2).toArray()),
            parts.test());
    String recipe = "{batch: 16, optimizer: {lr: 0.01}, epochs: %s}";
    TrainingOutcome outcome =
        train(recipe.formatted("99, select: best, patience: 4, monitor: " + monitor), 0, noisy);

    List<Double> scores =
        outcome.curves().stream()
            .map(epoch -> sign * epoch.metrics().getOrDefault(curve, Double.NaN))
            .toList();
    int best = scores.indexOf(Collections.max(scores)) + 1;
    assertThat(outcome.testedEpoch()).isEqualTo(best);
    assertThat(outcome.curves()).hasSize(best + 4);
    TrainingOutcome shorter = train(recipe.formatted(best), 0, noisy);
    assertThat(bits(outcome)).isEqualTo(bits(shorter));
    assertThat(outcome.test().loss()).isEqualTo(shorter.test().loss());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "optimizer: {weight-decay: 0.01}, schedule: {type: cosine, warmup: 2}",
        "optimizer: {type: sgd, momentum: 0.9}, recombine: {segments: 2}",
        "optimizer: {type: adamw, lr: 0.05}, select: best, patience: 3, schedule: {type: plateau, patience: 1}"
      })
  void resumingAfterEveryEpochChangesNoBit(String settings) {
    Trainer trainer =
        new Trainer(
            TestModels.ENGINE,
            GRAPH,
            BoundSection.parse("{epochs: 7, batch: 16, " + settings + "}", TrainingRecipe.class),
            3);
    TrainingOutcome straight = trainer.train(parts, epoch -> {});

    Optional<Checkpoint> last = Optional.empty();
    for (int i = 0; i < straight.curves().size(); i++) {
      try (TrainingLoop training = trainer.start(parts, last)) {
        training.epoch();
        last = Optional.of(training.checkpoint());
      }
    }

    try (TrainingLoop training = trainer.start(parts, last)) {
      assertThat(training.isDone()).isTrue();
      TrainingOutcome resumed = training.test();
      assertThat(bits(resumed)).isEqualTo(bits(straight));
      assertThat(resumed.curves()).isEqualTo(straight.curves());
    }
  }

  @Test
  void repetitionsMayStartFromTheSameWeights() {
    // The first epoch of a warm-up has a learning rate of 0, and so ends at the initial weights.
    LongFunction<float[]> start =
        seed ->
            Objects.requireNonNull(
                    train("{epochs: 1, schedule: cosine, weights-seed: 5}", seed, parts)
                        .weights()
                        .get("000.conv.weight"))
                .values();
    assertThat(start.apply(1))
        .isEqualTo(start.apply(2))
        .isEqualTo(GRAPH.initial(5).get("000.conv.weight"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kam | learned_alpha",
        "{type: mcam, prior: m2} | penalty",
        "catlite | learned_c_gamma"
      })
  void logsWhatAModuleLearns(String module, String curve) {
    Graph graph = TestModels.graph("{type: eegnet-kuang, attention: " + module + "}", SIGNATURE);
    TrainingOutcome outcome =
        new Trainer(
                TestModels.ENGINE,
                graph,
                BoundSection.parse("{epochs: 3, batch: 16}", TrainingRecipe.class),
                0)
            .train(parts, epoch -> {});
    assertThat(outcome.curves())
        .extracting(epoch -> epoch.metrics().get(curve))
        .doesNotContainNull()
        .doesNotHaveDuplicates();
  }

  @Test
  void learnsFromRecombinedCropsAndTestsOnTiles() {
    TrainingRecipe recipe =
        BoundSection.parse(
            "{epochs: 8, batch: 8, optimizer: {lr: 0.01}, recombine: {segments: 2}, crops: {samples: 64, batches: 9, validation: 30}}",
            TrainingRecipe.class);
    Graph graph =
        TestModels.graph("{type: eegnet, norm-momentum: 0.2}", recipe.signature(SIGNATURE));
    TrainingOutcome outcome =
        new Trainer(TestModels.ENGINE, graph, recipe, 0).train(parts, epoch -> {});
    assertThat(outcome.test().predicted()).hasSize(3 * parts.test().size());
    assertThat(outcome.test().confusion().accuracy()).isGreaterThan(0.9);
  }

  @Test
  void aWeightedLossIsTheWeightedMeanOfTheExamples() {
    // Without a batch norm, an example's loss and gradient do not depend on the others in its
    // batch.
    Graph graph =
        Graph.of((inputs, classes) -> inputs.signal().flatten().dense(classes), SIGNATURE);
    List<float[]> signals = parts.train().signals().subList(0, 3);
    try (Model weighted = TestModels.started(graph, new Optimizer.Sgd(1, 0, 0));
        Model repeated = TestModels.started(graph, new Optimizer.Sgd(1, 0, 0))) {
      weighted.weighClasses(new float[] {1.5f, 0.5f, 1});
      double loss = weighted.learn(Batch.fresh(signals, new int[] {0, 1, 2}), Noise.OFF).loss();
      int[] copies = {0, 0, 0, 1, 2, 2};
      assertThat(loss)
          .isCloseTo(
              repeated
                  .learn(
                      Batch.fresh(IntStream.of(copies).mapToObj(signals::get).toList(), copies),
                      Noise.OFF)
                  .loss(),
              within(1e-5));
      assertThat(repeated.gradients())
          .isNotEmpty()
          .allSatisfy(
              (name, expected) ->
                  assertThat(weighted.gradients().get(name))
                      .containsExactly(expected, within(1e-5f)));
    }
  }

  @ParameterizedTest
  @CsvSource({"none, 0.8", "balanced, 0.333"})
  void classWeightsEqualiseWhatIsLearnedFromNoSignal(String weights, float expected) {
    Examples flat =
        new Examples(
            Collections.nCopies(10, new float[SIGNATURE.size()]),
            new int[] {0, 0, 0, 0, 0, 0, 0, 0, 1, 2});
    Graph graph =
        Graph.of((inputs, classes) -> inputs.signal().flatten().dense(classes), SIGNATURE);
    TrainingRecipe recipe =
        BoundSection.parse(
            "{epochs: 60, optimizer: {type: sgd, lr: 2}, class-weights: %s}".formatted(weights),
            TrainingRecipe.class);
    TrainingOutcome outcome =
        new Trainer(TestModels.ENGINE, graph, recipe, 0)
            .train(new FoldExamples(flat, Examples.NONE, flat), epoch -> {});
    assertThat(outcome.test().probabilities()[0][0]).isCloseTo(expected, within(0.005f));
  }

  @Test
  void refusesToMonitorWhatOneClassLeavesUndefined() {
    FoldExamples oneClass =
        new FoldExamples(
            parts.train(),
            new Examples(parts.test().signals(), new int[parts.test().size()]),
            parts.test());
    assertThatThrownBy(() -> train("{monitor: roc_auc, select: best}", 0, oneClass))
        .hasMessageContaining("Cannot monitor roc_auc: the validation part has one class");
  }

  @Test
  void saysWhenItDiverges() {
    assertThatThrownBy(() -> train("{epochs: 9, optimizer: {type: sgd, lr: 1e30}}", 0, parts))
        .isInstanceOf(DivergedException.class)
        .hasMessageContaining("is not finite in epoch");
  }

  @Test
  void stopsWhenInterrupted() {
    Trainer trainer =
        new Trainer(
            TestModels.ENGINE, GRAPH, BoundSection.parse("{epochs: 9}", TrainingRecipe.class), 0);
    assertThatThrownBy(() -> trainer.train(parts, epoch -> Thread.currentThread().interrupt()))
        .isInstanceOf(CancellationException.class)
        .hasMessageContaining("epoch 2");
    assertThat(Thread.interrupted()).isTrue();
  }

  private static TrainingOutcome train(String recipe, long seed, FoldExamples data) {
    return new Trainer(
            TestModels.ENGINE, GRAPH, BoundSection.parse(recipe, TrainingRecipe.class), seed)
        .train(data, epoch -> {});
  }

  private static byte[] bits(TrainingOutcome outcome) {
    return new Safetensors(Map.of(), outcome.weights()).bytes();
  }
}
