package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.Prediction;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.training.loop.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Classical models are cells like any other. */
class ClassicalCellsTest {
  @TempDir Path folder;

  @Test
  void seedsAndTheRecipeShareOneCell() throws IOException {
    Lab lab = Lab.empty(folder);
    assertThat(lab.train("model=tangent-space", "seeds=[0, 1, 2]")).hasSize(1);
    assertThat(
            lab.train(
                "model=tangent-space",
                "seeds=7",
                "training={epochs: 3, batch: 2, optimizer: sgd, recombine: {}, select: best}"))
        .isEmpty();
    assertThat(lab.train("model=tangent-space", "training.class-weights=balanced")).hasSize(1);

    assertThat(lab.train("model=mdm")).hasSize(1);
    assertThat(lab.train("model=mdm", "training.class-weights=balanced")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tangent-space", "{type: mdm, erp: true}", "{type: csp-lda, filters: 2}"})
  void predictGivesTheStoredPredictions(String model) throws IOException {
    Lab lab = Lab.empty(folder);
    StoredResult cell = lab.results("model=" + model, "data.markers=shuffled").get(0);
    List<Prediction> stored =
        Prediction.read(
            lab.here().workspace().cells().bundle(cell.cell()).file(CellStore.PREDICTIONS));
    assertThat(lab.predict(cell.cell()))
        .isEqualTo(stored.stream().map(each -> cell.classes().get(each.predicted())).toList())
        .contains("left", "right");
    assertThat(cell.provenance()).containsEntry("engine", "classical");
  }

  @Test
  void aSearchTunesOneByRocAuc() throws IOException {
    Lab lab = Lab.empty(folder);
    String[] changes = {
      "model=tangent-space",
      "search.metric=roc_auc",
      "search.space={model.c: [0.01, 10]}",
      "controls=shuffled"
    };
    assertThat(lab.search(result -> {}, changes).stops())
        .hasSize(2)
        .allSatisfy(stop -> assertThat(stop.score().of(Monitor.ROC_AUC)).isBetween(0.0, 1.0));
    assertThat(lab.command("report", "search.yaml", changes).result())
        .contains("Winner", "ROC AUC", "control: shuffled");
  }
}
