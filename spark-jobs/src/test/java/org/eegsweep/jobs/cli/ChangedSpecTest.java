package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.eegsweep.jobs.LabModels;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.zoo.graph.Activation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A changed spec gets its own answer, in a workspace that holds the answer to the old one. */
class ChangedSpecTest {
  @TempDir Path folder;

  private Lab lab;
  private StoredResult first;

  @BeforeEach
  void train() throws IOException {
    lab = Lab.empty(folder.resolve("used"));
    first = lab.train().get(0);
    assertThat(first.metrics()).containsEntry("accuracy", 1.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"data.markers=shuffled", "data.rate=128"})
  void anotherReadingOfTheSameFileTrainsAgain(String change) throws IOException {
    StoredResult fresh = Lab.empty(folder.resolve("empty")).train(change).get(0);
    assertThat(lab.train(change))
        .extracting(StoredResult::metrics)
        .containsExactly(fresh.metrics())
        .doesNotContain(first.metrics());
  }

  @Test
  void variantsThatReadOtherMarkersShareNoCell() throws IOException {
    assertThat(lab.results("variants={A: {}, B: {data.markers: shuffled}}"))
        .extracting(StoredResult::metrics)
        .hasSize(2)
        .doesNotHaveDuplicates();
  }

  @Test
  void renamedClassesGetANewIdAndNoTraining() throws IOException {
    String swap = "data.events={1: right, 2: left}";
    assertThat(lab.train(swap)).isEmpty();
    StoredResult swapped = lab.results(swap).get(0);
    assertThat(swapped.classes()).containsExactly("right", "left");
    assertThat(lab.predict(swapped.cell()))
        .isEqualTo(
            lab.predict(first.cell()).stream()
                .map(name -> name.equals("left") ? "right" : "left")
                .toList());

    Lab empty = Lab.empty(folder.resolve("empty"));
    assertThat(empty.train(swap)).extracting(StoredResult::cell).containsExactly(swapped.cell());
    for (String file : List.of(CellStore.WEIGHTS, CellStore.PREDICTIONS, CellStore.CURVES)) {
      Path path = Path.of("workspace/cells", swapped.cell(), file);
      assertThat(lab.folder().resolve(path)).hasSameBinaryContentAs(empty.folder().resolve(path));
    }
  }

  @Test
  void oneTrainingServesTwoNamesInOneRun() {
    CommandOutput run =
        lab.command(
            "run",
            "lab.yaml",
            "seeds=[1]",
            "variants={A: {}, B: {data.events: {1: up, 2: down}}, C: {data.markers: copy}}");
    assertThat(run.result())
        .contains("No test is possible with a single subject.")
        .doesNotContain("missing");
    assertThat(run.err()).contains("1 cell, 0 done, 1 to train; 2 more are the same");
    assertThat(lab.folder().resolve("workspace/cells").toFile().list()).hasSize(4);
  }

  @Test
  void anExtensionThatChangesTrainsAgain() throws Exception {
    Callable<List<StoredResult>> train = () -> lab.train("model=labnet");
    assertThat(LabModels.with(folder, 1, Activation.LOG, train))
        .extracting(StoredResult::parameters)
        .containsExactly(7L);
    assertThat(LabModels.with(folder, 1, Activation.LOG, train)).isEmpty();
    assertThat(LabModels.with(folder, 32, Activation.LOG, train))
        .extracting(StoredResult::parameters)
        .containsExactly(162L);
    assertThat(LabModels.with(folder, 1, Activation.SQRT, train)).hasSize(1);
  }
}
