package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.eegsweep.jobs.LabModels;
import org.eegsweep.jobs.search.SearchState;
import org.eegsweep.jobs.trained.TrainedModel;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.zoo.graph.Activation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A workspace whose ids cover neither how a table was read nor the graph. It was filled by these
 * runs of lab.yaml, in order: as it is; with shuffled markers and the seeds 0 and 1; at 128 Hz;
 * with the variants below; and then by search.yaml.
 */
class LegacyIdsTest {
  private static final String EARLY =
      "variants={Early: {data.window: [-0.75, 0.25], split: {type: k-fold, folds: 2}}}";

  @TempDir Path folder;

  private Lab lab;
  private Set<String> legacy;

  @BeforeEach
  void copy() throws IOException {
    lab = Lab.used(folder.resolve("used"));
    legacy = lab.here().workspace().cells().ids();
  }

  @Test
  void cellsThatWereRightKeepTheirIds() throws IOException {
    String rows = "variants={Plain: {}, Reject: {data.reject: 100}}";
    assertThat(lab.train(rows)).isEmpty();
    assertThat(lab.results(rows)).extracting(StoredResult::cell).hasSize(2).isSubsetOf(legacy);
    assertThat(lab.here().workspace().cells().ids()).isEqualTo(legacy);
  }

  @Test
  void storedCellsGetRocAucFromTheirPredictions() throws IOException {
    assertThat(lab.train("report.metric=roc_auc")).isEmpty();
    assertThat(lab.command("report", "lab.yaml", "report.metric=roc_auc").result())
        .contains("ROC AUC");
    assertThat(TableCsv.rows(folder.resolve("used/workspace/sweeps/lab")).get(0))
        .containsEntry("roc_auc", "1.0")
        .containsEntry("chance", "0.5");
  }

  @Test
  void aCellCountsForTheTrialsThatItReallyTrainedOn() throws IOException {
    // The run with shuffled markers trained seed 1 on the trials of the run before it.
    assertThat(lab.train("seeds=[1]")).isEmpty();
    StoredResult found = lab.results("seeds=[1]").get(0);
    assertThat(found.metrics()).containsEntry("accuracy", 1.0);
    assertThat(
            TrainedModel.read(
                    lab.here().workspace().cells().bundle(found.cell()).file(CellStore.WEIGHTS))
                .reading()
                .options())
        .containsEntry("markers", "cue");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "data.markers=shuffled | 1 | 1 cell. An earlier release stored each, but its stored trials were read with other markers",
        "data.rate=128 | 1 | at another rate",
        EARLY + " | 2 | 2 cells. An earlier release stored each, but its trials were on other sides"
      })
  void cellsThatWereWrongAreTrainedAgainAndTheCommandSaysWhy(String change, int cells, String why)
      throws IOException {
    assertThat(lab.command("status", "lab.yaml", change).result()).contains(why);
    assertThat(lab.train(change))
        .extracting(StoredResult::metrics)
        .hasSize(cells)
        .isEqualTo(
            Lab.empty(folder.resolve("empty")).train(change).stream()
                .map(StoredResult::metrics)
                .toList());
    assertThat(lab.command("status", "lab.yaml", change).result()).doesNotContain("again");
    assertThat(lab.train()).isEmpty();
  }

  @Test
  void withoutItsTrialsACellIsJudgedByItsSettingsAndPredictions() throws IOException {
    lab.here().workspace().trials().folder().delete();
    assertThat(lab.train("data.markers=shuffled", "seeds=[0, 1]")).hasSize(2);
    assertThat(lab.train()).isEmpty();
  }

  @Test
  void aRejectionWithItsOwnWindowKeepsTheCellsThatLoseTheSameTrials() throws IOException {
    assertThat(lab.train("data.reject={amplitude: 100, window: [0, 1], channels: all}")).isEmpty();
    String later = "data.reject={amplitude: 100, window: [0.5, 1]}";
    assertThat(lab.command("status", "lab.yaml", later).result())
        .contains("it is kept if that drops the same trials");
    assertThat(lab.train(later)).extracting(StoredResult::testExamples).containsExactly(20);
  }

  @Test
  void anExtensionsCellCountsIfItsSettingsAndShapesFit() throws Exception {
    Callable<List<StoredResult>> train = () -> lab.train("model=labnet");
    assertThat(
            LabModels.with(
                folder,
                32,
                Activation.LOG,
                () -> lab.command("status", "lab.yaml", "model=labnet").result()))
        .contains("the model's defaults or code have changed");
    assertThat(LabModels.with(folder, 32, Activation.LOG, train)).hasSize(1);
    assertThat(LabModels.with(folder, 1, Activation.LOG, train)).isEmpty();
    // Once it has been found, it stands for that graph alone.
    assertThat(LabModels.with(folder, 1, Activation.SQRT, train)).hasSize(1);
  }

  @Test
  void anExtensionsFormerDefaultCanBeSpeltOut() throws Exception {
    assertThat(
            LabModels.with(
                folder, 32, Activation.LOG, () -> lab.train("model={type: labnet, filters: 1}")))
        .isEmpty();
  }

  @Test
  void aStemAfterADropoutIsTrainedAgain() throws Exception {
    assertThat(
            LabModels.with(
                folder,
                1,
                Activation.LOG,
                () -> lab.command("status", "lab.yaml", "model=dropnet").result()))
        .contains("kept the statistics of the first mask", "0 finished");
  }

  @Test
  void aSearchsStopsAreScoredAgainWithoutAnEpoch() throws IOException {
    List<StoredResult> stops = new ArrayList<>();
    SearchState searchState = lab.search(result -> stops.add(result));
    stops.removeIf(result -> result.testExamples() > 0);
    assertThat(stops).extracting(StoredResult::resumedEpoch).containsExactly(12, 12);
    assertThat(searchState.winners()).hasSize(1);
    assertThat(searchState.sharedScores()).hasSize(1);
  }

  @Test
  void everyOldIdStillServesPredict() throws Exception {
    lab.train("data.markers=shuffled");
    List<String> tested = new ArrayList<>();
    for (String id : legacy) {
      if (lab.here().workspace().cells().bundle(id).file(CellStore.WEIGHTS).exists()) {
        tested.add(id);
        assertThat(LabModels.with(folder, 32, Activation.LOG, () -> lab.predict(id))).isNotEmpty();
      }
    }
    assertThat(tested).hasSizeGreaterThan(7);
  }
}
