package org.eegsweep.jobs.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.Draws;
import org.eegsweep.datasets.DataReader;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.trials.PreparedRecording;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.jobs.executor.TrialCache;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.plan.RecordingDigests;
import org.eegsweep.jobs.prepare.PrepareTask;
import org.eegsweep.jobs.spec.SettingChange;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.testing.Needs;
import org.eegsweep.training.engine.Engines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cells through the real engine, in this process, on trials whose labels say nothing of them. */
class HonestScoresTest {
  private static final String SPEC =
      """
      data:
        dataset: synthetic
        subjects: 1
        runs: [1, 2]
        window: [0, 4]
        sliding: 0.5
        synthetic: {trials: 30, rate: 64, amplitude: 0, electrodes: 24}
      model: {type: basenet, dropout: 0, pool: 15, last-pool: 1}
      training: {epochs: 15, batch: 16, optimizer: {lr: 0.01}}
      """;

  @TempDir Path folder;
  private final Configuration hadoop = new Configuration(false);

  /** Gives each electrode of each trial an offset of its own, ten times the noise. */
  private static Trial offset(Trial trial) {
    TrialInfo info = trial.info();
    float[] x = trial.inputs().get(0).clone();
    for (int i = 0; i < x.length; i++) {
      Draws draws = Draws.of(0, info.place().run(), info.trial(), i / info.samples());
      x[i] += (float) (100 * draws.normal());
    }
    return new Trial(info, List.of(x));
  }

  @Test
  void recognisingTrialsHelpsOnlyASplitThatLeaks() throws IOException {
    List<StoredResult> byTrial = run("a", "{type: k-fold, folds: 3}", HonestScoresTest::offset);
    List<StoredResult> byWindow =
        run("a", "{type: random, by: window, allow-leakage: true}", HonestScoresTest::offset);
    // Chance on 60 trials has a deviation of 0.065.
    assertThat(accuracy(byTrial)).isBetween(0.3, 0.7);
    assertThat(accuracy(byWindow)).isGreaterThan(0.85);
  }

  @ParameterizedTest
  @ValueSource(strings = {"electrode", "electrode-sample", "window"})
  void changingTheTestTrialsChangesNoWeight(String standardize) throws IOException {
    String split = "{type: fixed, test: {run: 2}, validation: 0.2}";
    String[] changes = {
      "data.standardize=" + standardize, "training.epochs=2", "training.select=best"
    };
    StoredResult plain = run("a", split, trial -> trial, changes).get(0);
    StoredResult changed =
        run("b", split, t -> t.info().place().run().equals("2") ? offset(t) : t, changes).get(0);
    assertThat(changed.metrics().get("loss")).isNotEqualTo(plain.metrics().get("loss"));
    assertThat(weights("b", changed)).hasSameBinaryContentAs(weights("a", plain));
  }

  @Test
  void countsWhatIsLeftAfterRejection() throws IOException {
    List<StoredResult> results =
        run("a", "{type: leave-one-out, by: run}", t -> t, "data.reject=37", "training.epochs=1");
    assertThat(results.get(0).trainExamples())
        .isEqualTo(results.get(1).testExamples())
        .isStrictlyBetween(0, 240);
  }

  @Test
  void spansOfEachTrialFeedCrops() throws IOException {
    String split = "{type: time, at: [128, 170], allow-leakage: true}";
    assertThatThrownBy(() -> run("a", split, t -> t, "data.sliding=none"))
        .hasMessageContaining("the shortest has 42 samples. Set training.crops");
    StoredResult result =
        run(
                "a",
                split,
                t -> t,
                "data.sliding=none",
                "data.standardize=baseline-max",
                "training={epochs: 1, select: best, crops: {samples: 32, validation: 16}}")
            .get(0);
    assertThat(result.testExamples()).isEqualTo(60 * 2);
    assertThat(plan(split, "data.sliding=0.5").warnings())
        .anyMatch(w -> w.startsWith("The split leaks:"));
  }

  @Test
  void ldmEegTrainsOnEntropyMaps() throws IOException {
    StoredResult result =
        run(
                "a",
                "{type: random, test: 0.4}",
                t -> t,
                "data={dataset: eegmmidb, path: '%s', subjects: 1, runs: 4, window: [0, 2], sliding: 1, electrodes: [C3, Cz, C4], features: entropy-maps}"
                    .formatted(Needs.shared("data/eegmmidb")),
                "data.synthetic=none",
                "model=ldm-eeg",
                "training.epochs=1")
            .get(0);
    assertThat(result.trainExamples() + result.testExamples()).isEqualTo(30);
    assertThat(result.metrics().get("loss")).isFinite();
  }

  private static double accuracy(List<StoredResult> results) {
    return results.stream().mapToDouble(r -> r.metrics().get("accuracy")).average().orElseThrow();
  }

  private Path weights(String workspace, StoredResult result) {
    return folder.resolve(Path.of(workspace, "cells", result.cell(), CellStore.WEIGHTS));
  }

  private Plan plan(String split, String... changes) throws IOException {
    Path file = Files.writeString(folder.resolve("spec.yaml"), SPEC + "split: " + split);
    return Plan.of(
        Spec.read(file, Stream.of(changes).map(SettingChange::parse).toList()),
        new Planner(Optional.empty(), hadoop));
  }

  /** Prepares, changes and stores the trials, and trains every cell. */
  private List<StoredResult> run(
      String name, String split, UnaryOperator<Trial> change, String... changes)
      throws IOException {
    Plan plan = plan(split, changes);
    Workspace workspace = Workspace.open(folder.resolve(name).toString(), hadoop);
    workspace.create();
    RecordingDigests digests = RecordingDigests.read(plan, workspace);
    digests.completeHere();
    CellIndex cellIndex = CellIndex.read(plan, digests, workspace);
    for (PrepareTask task : PrepareTask.allFor(cellIndex.pending(), cellIndex)) {
      Preprocessing steps = Preprocessing.parse(task.preprocessing());
      RecordingSource source = RecordingSource.parse(task.parts().get(0).source());
      PreparedRecording made =
          new DataReader(task.data().bind(DataSpec.class), hadoop).prepare(steps, source);
      List<Trial> trials = made.trials().stream().map(change).toList();
      workspace
          .trials()
          .commit(
              task.key(),
              steps,
              source,
              new PreparedRecording(trials, made.dropped(), made.lost()));
    }
    // Changed trials are stored under the key of the real ones.
    TrialCache.OF_THIS_JVM.clear();
    List<StoredResult> results = new ArrayList<>();
    for (TrainTask task : TrainTask.allFor(cellIndex.distinct(), cellIndex, Engines.AUTO, 30)) {
      results.add(task.run(workspace, hadoop).result());
    }
    assertThat(results).extracting(StoredResult::failure).containsOnlyNulls();
    return results;
  }
}
