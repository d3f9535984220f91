package org.eegsweep.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.spec.SettingChange;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.workspace.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellIndexTest {
  private static final String SPEC =
      """
      data: {dataset: synthetic, subjects: [1], runs: [1, 2], synthetic: {trials: 4}}
      split: {type: fixed, test: {run: [2]}}
      model: {type: basenet}
      training: {epochs: 3, optimizer: {lr: 0.002}}
      """;

  @TempDir Path folder;

  @Test
  void idsAreTheSameInEveryRelease() throws IOException {
    assertThat(ids()).containsExactly("eccdc197f512b5f75432");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name=other",
        "training.optimizer.lr=2e-3",
        "model=BaseNet",
        "model.dropout=0.50",
        "model.attention=none",
        "data.subjects=[001]",
        "data.runs=[2, 1]",
        "data.window=[0, 2]",
        "data.standardize=electrode",
        "variants={Renamed: {}}"
      })
  void spellingAndLabelsChangeNoId(String change) throws IOException {
    assertThat(ids(change)).isEqualTo(ids());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "seeds=[1]",
        "training.epochs=4",
        "model.attention=se",
        "split.test={run: [1]}",
        "data.filter.high=30",
        "data.window=[0, 1.9]",
        "data.standardize=none",
        "data.synthetic.seed=1"
      })
  void whatDecidesAResultChangesItsId(String change) throws IOException {
    assertThat(ids(change)).doesNotContainAnyElementsOf(ids());
  }

  @Test
  void aWiderSweepKeepsItsCellsAndStartsWithTheLongest() throws IOException {
    CellIndex wider =
        cellIndex("data.subjects=[1, 2]", "variants={A: {}, Same: {}, Long: {training.epochs: 9}}");

    assertThat(wider.plan().size()).isEqualTo(6);
    assertThat(wider.pending())
        .map(line -> line.cell().row().name())
        .containsExactly("Long", "Long", "A", "A");
    assertThat(wider.pending()).map(CellIndex.Entry::id).containsAll(ids());
  }

  private List<String> ids(String... changes) throws IOException {
    return cellIndex(changes).distinct().stream().map(CellIndex.Entry::id).toList();
  }

  private CellIndex cellIndex(String... changes) throws IOException {
    Configuration hadoop = new Configuration(false);
    Spec spec =
        Spec.read(
            Files.writeString(folder.resolve("spec.yaml"), SPEC),
            Stream.of(changes).map(SettingChange::parse).toList());
    Plan plan = Plan.of(spec, new Planner(Optional.empty(), hadoop));
    Workspace workspace = Workspace.open(folder.toString(), hadoop);
    RecordingDigests digests = RecordingDigests.read(plan, workspace);
    digests.completeHere();
    return CellIndex.read(plan, digests, workspace);
  }
}
