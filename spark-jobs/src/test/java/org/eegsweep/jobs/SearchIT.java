package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A search through Spark: the same on one core and two, and after a kill. */
class SearchIT {
  private static final String SPEC =
      """
      data: {dataset: synthetic, subjects: [1], runs: [1, 2], synthetic: {rate: 64, amplitude: 3}}
      split: {type: fixed, test: {run: [2]}, validation: 0.25}
      model: {type: basenet, filters: 8, pool: 15, last-pool: 1}
      training: {epochs: 6, batch: 9}
      search:
        type: tpe
        trials: 14
        space:
          training.optimizer.lr: {min: 1e-4, max: 1e-1, log: true}
          model.dropout: [0, 0.5]
        halving: {factor: 3, min-epochs: 2}
      """;

  @Test
  void aKilledSearchOnOneCoreEndsAsOneOnTwo(@TempDir Path folder) throws Exception {
    Launcher launcher = Launcher.in(folder);
    Files.writeString(folder.resolve("tune.yaml"), SPEC);
    List<String> alone =
        List.of("./link", "run", "tune.yaml", "--workspace", "one", "--master", "local[1]");

    Launcher.Exit calm =
        launcher.eegsweep(
            "run",
            "tune.yaml",
            "--workspace",
            "two",
            "--master",
            "local[2]",
            "--tracking-uri",
            "none");
    try (Launcher.Running run =
        launcher.start(
            Stream.concat(alone.stream(), Stream.of("--tracking-uri", "none")).toList())) {
      run.until(
          () ->
              Objects.requireNonNullElse(folder.resolve("one/cells").toFile().list(), new String[0])
                      .length
                  > 4);
    }
    Launcher.Exit resumed = launcher.start(alone).await();

    assertThat(List.of(calm.code(), resumed.code())).as(calm.err() + resumed.err()).containsOnly(0);
    assertThat(resumed.out())
        .contains("14 trials were scored on validation data alone", "winner.yaml", "MLflow: http");
    assertThat(rows(folder.resolve("one")))
        .hasSize(1 + 2 + 14 + 5)
        .isEqualTo(rows(folder.resolve("two")));
    assertThat(rows(folder.resolve("one")))
        .filteredOn(row -> !row.get(6).isEmpty())
        .extracting(row -> row.get(1))
        .containsExactly("variant", "baseline", "winner");
    assertThat(folder.resolve("one/sweeps/tune/winner.yaml"))
        .hasSameTextualContentAs(folder.resolve("two/sweeps/tune/winner.yaml"));
    assertThat(folder.resolve("one/sweeps/tune/report.html"))
        .content()
        .contains("Best score against cost", "Effect of model.dropout");
  }

  /** Less the times. */
  private static List<List<String>> rows(Path workspace) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    for (String line : Files.readAllLines(workspace.resolve("sweeps/tune/results.csv"))) {
      rows.add(new ArrayList<>(List.of(line.split(",", -1))));
    }
    int time = rows.get(0).indexOf("train_seconds");
    rows.forEach(row -> row.remove(time));
    return rows;
  }
}
