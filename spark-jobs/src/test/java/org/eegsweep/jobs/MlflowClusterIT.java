package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eegsweep.jobs.tracking.RunContent;
import org.eegsweep.jobs.workspace.CellStore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mlflow.api.proto.Service;

/**
 * MLflow as a lab runs it: on PostgreSQL, with its artifacts on another server or in a store of
 * their own.
 */
@SuppressWarnings("NullAway.Init")
@Tag("cluster")
class MlflowClusterIT {
  private static final String SPEC =
      """
   name: sweep
   data: {dataset: synthetic, subjects: [1], runs: [1, 2]}
   split: {type: fixed, test: {run: [2]}}
   model: {type: basenet, filters: 4}
   training: {epochs: 5, batch: 8}
   seeds: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
   """;
  private static final String TOKEN = "hush-hush";

  private static Launcher launcher;
  private static Postgres database;
  private static Ui files;
  private static Proxy filesProxy;
  private static Ui mlflow;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    launcher = Launcher.in(folder);
    Files.writeString(folder.resolve("sweep.yaml"), SPEC);
    database = Postgres.start(launcher);
    files =
        Ui.ofImage(launcher, List.of(), "--artifacts-only", "--artifacts-destination=artifacts");
    filesProxy =
        new Proxy(
            files.address(),
            "Bearer " + TOKEN,
            List.of(
                new Proxy.Fault("artifacts", Proxy.Kind.BREAK),
                new Proxy.Fault("artifacts", Proxy.Kind.BUSY)));
    String driver =
        launcher
            .output(
                launcher.tools("postgres") + "/bin/python",
                "-c",
                "import site; print(site.getsitepackages()[0])")
            .strip();
    mlflow =
        Ui.ofImage(
            launcher,
            List.of("PYTHONPATH=" + driver),
            "--backend-store-uri=" + database.uri(),
            "--no-serve-artifacts",
            "--default-artifact-root="
                + filesProxy.address().replace("http:", "mlflow-artifacts:")
                + "/");
    launcher.output("./link", "run", "sweep.yaml", "--tracking-uri", "none");
    files.awaitReady();
    mlflow.awaitReady();
  }

  @AfterAll
  static void stop() throws IOException {
    if (database != null) {
      mlflow.close();
      filesProxy.close();
      files.close();
      database.close();
    }
  }

  @Test
  void everyFaultAndAKilledDriverStillLeaveOneWholeRunForEachCell() throws Exception {
    String experiment = "/Users/ann/my sweeps";
    List<Proxy.Fault> faults =
        Proxy.EVERY_FAULT.stream().filter(fault -> !fault.path().equals("artifacts")).toList();
    try (Proxy proxy = new Proxy(mlflow.address(), "Bearer " + TOKEN, faults)) {
      try (Launcher.Running killed = report(experiment, proxy.address())) {
        killed.until(() -> !mlflow.runs(experiment, RunContent.CELL).isEmpty());
      }
      Launcher.Exit exit = report(experiment, proxy.address()).await();

      assertThat(exit.err()).doesNotContain("It may lack", "Cannot store");
      assertThat(proxy.left()).isEmpty();
      assertThat(filesProxy.left()).isEmpty();
    }
    for (Service.Run run : assertFinished(experiment)) {
      Path stored =
          launcher
              .folder()
              .resolve("artifacts" + URI.create(run.getInfo().getArtifactUri()).getPath());
      assertThat(stored.resolve(CellStore.WEIGHTS)).hasSameBinaryContentAs(weights(run));
    }

    // A second sweep in the experiment leaves the first one's runs alone, though they share their
    // cells.
    List<Service.Run> before = mlflow.runs(experiment);
    assertThat(report(experiment, mlflow.address(), "--set", "name=other").await().code()).isZero();
    assertThat(mlflow.runs(experiment)).hasSize(2 * before.size()).containsAll(before);
  }

  @Test
  void aStoreThatIsDownLeavesNoRunRunningAndGetsItsFilesLater() throws Exception {
    Path root =
        Files.writeString(
            launcher.folder().resolve("direct"), "A file stands where the folder should be.");
    mlflow
        .client()
        .createExperiment(
            Service.CreateExperiment.newBuilder()
                .setName("direct")
                .setArtifactLocation(root.toUri().toString())
                .build());

    assertThat(report("direct", mlflow.address()).await().err())
        .containsOnlyOnce("Cannot store MLflow's artifacts");
    assertFinished("direct");

    Files.delete(root);
    assertThat(report("direct", mlflow.address()).await().err()).doesNotContain("Cannot");
    for (Service.Run run : assertFinished("direct")) {
      assertThat(Path.of(URI.create(run.getInfo().getArtifactUri())).resolve(CellStore.WEIGHTS))
          .hasSameBinaryContentAs(weights(run));
    }
  }

  private static List<Service.Run> assertFinished(String experiment) {
    assertThat(mlflow.runs(experiment))
        .as("ten cells, their summary and the report")
        .hasSize(12)
        .allMatch(run -> run.getInfo().getStatus() == Service.RunStatus.FINISHED);
    List<Service.Run> cells = mlflow.runs(experiment, RunContent.CELL);
    assertThat(cells)
        .allSatisfy(run -> assertThat(mlflow.history(run, "train_loss")).hasSize(5))
        .extracting(run -> Ui.tag(run, RunContent.CELL))
        .hasSize(10)
        .doesNotHaveDuplicates();
    return cells;
  }

  private static Path weights(Service.Run run) {
    return launcher
        .folder()
        .resolve("workspace/cells")
        .resolve(Ui.tag(run, RunContent.CELL).orElseThrow())
        .resolve(CellStore.WEIGHTS);
  }

  private static Launcher.Running report(String experiment, String address, String... more)
      throws IOException {
    return launcher.start(
        Stream.concat(
                Stream.of(
                    "env",
                    "MLFLOW_EXPERIMENT_NAME=" + experiment,
                    "MLFLOW_TRACKING_TOKEN=" + TOKEN,
                    "MLFLOW_HTTP_REQUEST_TIMEOUT=5",
                    "./link",
                    "report",
                    "sweep.yaml",
                    "--tracking-uri",
                    address),
                Stream.of(more))
            .toList());
  }
}
