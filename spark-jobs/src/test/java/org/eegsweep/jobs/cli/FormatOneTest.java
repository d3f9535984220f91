package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.jobs.InProcess;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.trained.TrainedModel;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.testing.Needs;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.engine.Model;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A workspace as the first release wrote it, from synthetic data. Never make it again: if this
 * fails, users' workspaces would too, and need a migration.
 */
class FormatOneTest {
  private static final Path FIXTURE = Needs.root().resolve("spark-jobs/src/test/fixtures/format-1");

  @TempDir Path folder;

  @BeforeEach
  void copy() throws IOException {
    try (Stream<Path> files = Files.walk(FIXTURE)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(FIXTURE.relativize(file)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"grid", "search"})
  void itsCellsAreDoneAndGiveTheSameResults(String name) throws IOException {
    Path results = Path.of("workspace/sweeps", name, "results.csv");
    Files.delete(folder.resolve(results));

    assertThat(on("status", name).result()).endsWith(" 0 failed, 0 pending\n");
    on("report", name).result();

    assertThat(columns(folder.resolve(results)))
        .containsAllEntriesOf(columns(FIXTURE.resolve(results)));
  }

  @Test
  void itsTableIsTheSame() throws IOException {
    Path table = Path.of("workspace/sweeps/grid/table.csv");
    Files.delete(folder.resolve(table));

    on("report", "grid").result();

    assertThat(columns(folder.resolve(table)))
        .containsAllEntriesOf(columns(FIXTURE.resolve(table)));
  }

  @Test
  void itsWeightsAndTrialsGiveItsStoredLoss() throws IOException {
    InProcess here = new InProcess(folder.resolve("workspace"));
    CellIndex cellIndex = here.read(InProcess.plan(folder.resolve("grid.yaml")));
    for (CellIndex.Entry line : cellIndex.distinct()) {
      TrainedModel trained =
          TrainedModel.read(here.workspace().cells().bundle(line.id()).file(CellStore.WEIGHTS));
      List<Trial> test =
          here.workspace().trials().read(cellIndex.trials(line.cell()).get(1)).trials();
      try (Model model = trained.open(Engines.named("bigdl"))) {
        assertThat(
                test.stream()
                    .mapToDouble(trial -> trained.score(model, trial).loss())
                    .average()
                    .orElseThrow())
            .isCloseTo(cellIndex.result(line).orElseThrow().metrics().get("loss"), within(1e-5));
      }
    }
  }

  @Test
  void itsCheckpointIsGoneOnFrom() throws IOException {
    List<StoredResult> results = new ArrayList<>();

    new InProcess(folder.resolve("workspace"))
        .train(InProcess.plan(folder.resolve("stopped.yaml")), results::add);

    assertThat(results)
        .singleElement()
        .matches(result -> result.isFinished() && result.resumedEpoch() > 0);
  }

  private CommandOutput on(String command, String name) {
    return CommandOutput.by(
        command,
        folder.resolve(name + ".yaml"),
        "--workspace",
        folder.resolve("workspace"),
        "--tracking-uri",
        "none");
  }

  /** By name, since a release may add some. */
  private static Map<String, List<String>> columns(Path csv) throws IOException {
    List<String[]> rows =
        Files.readAllLines(csv).stream().map(line -> line.split(",", -1)).toList();
    return IntStream.range(0, rows.get(0).length)
        .boxed()
        .collect(
            Collectors.toMap(
                i -> rows.get(0)[i], i -> rows.stream().skip(1).map(row -> row[i]).toList()));
  }
}
