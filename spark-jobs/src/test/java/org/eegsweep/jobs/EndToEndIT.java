package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegsweep.jobs.Ui.metric;
import static org.eegsweep.jobs.Ui.tag;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eegsweep.jobs.tracking.RunContent;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.StorageFormat;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.mlflow.api.proto.Service;

/** One workspace's life, through the launcher, spark-submit, BigDL and an MLflow server. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@SuppressWarnings("NullAway.Init")
class EndToEndIT {
  private static final String SPEC =
      """
      name: small
      data: {dataset: synthetic, subjects: [1, 2], runs: [1, 2, 3]}
      split: {type: fixed, test: {run: [3]}}
      model: basenet
      training: {epochs: 8, batch: 8, optimizer: {lr: 3e-3}}
      variants:
        BaseNet: {}
        <script>: {model.dropout: 0.50}
        =1+1: {}
        a_b & 5%: {}
        SE: {model.attention: se, grid: {model.attention.reduction: [2]}}
      """;

  private static final List<String> HOSTILE = List.of("<script>", "=1+1", "a_b & 5%");

  private static Launcher launcher;
  private static Path workspace;
  private static Launcher.Exit first;
  private static String address;
  private static Ui mlflow;

  @BeforeAll
  static void runOnce(@TempDir Path temporary) throws Exception {
    launcher = Launcher.in(Files.createDirectory(temporary.resolve("my sweeps")));
    workspace = launcher.folder().resolve("workspace");
    Files.writeString(launcher.folder().resolve("small.yaml"), SPEC);
    first = launcher.eegsweep("run", "small.yaml");
    assertThat(first.code()).as(first.err()).isZero();
    mlflow = Ui.on(launcher, "workspace");
    address = mlflow.address();
  }

  @AfterAll
  static void theServerDoesNotOutliveAKilledCommand() throws Exception {
    List<ProcessHandle> children = mlflow.command().process().descendants().toList();
    mlflow.close();
    assertThat(children).isNotEmpty();
    int port = URI.create(address).getPort();
    for (int tries = 0; isOpen(port); tries++) {
      assertThat(tries).isLessThan(300);
      Thread.sleep(100);
    }
  }

  @Test
  @Order(1)
  void aRunEndsWithItsTableAndMlflowHasEveryCell() throws Exception {
    assertThat(first.out()).contains("synthetic", "SE reduction=2", "report.html", "eegsweep ui");
    assertThat(first.err()).contains("4 cells, 0 done, 4 to train").doesNotContain("INFO");
    assertThat(workspace.resolve("sweeps/small/spark.log"))
        .content()
        .contains("Running Spark version");
    assertThat(workspace.resolve("sweeps/small/plots/learning-curves-train-loss.svg"))
        .content()
        .startsWith("<svg");
    assertThat(workspace.resolve("sweeps/small/report.html"))
        .content()
        .contains(
            "2 subjects of the synthetic data set",
            "from 0 to 2 s after the cue",
            "within each subject and tested on a fixed part (run 3)",
            "8 epochs in batches of 8",
            "Adam (beta1 0.9, beta2 0.999, eps 1e-8) at a learning rate of 0.003.");
    assertThatMlflowHasTheReport();
    assertThat(runs(RunContent.CELL)).hasSize(4);
    assertThat(runs(RunContent.SUMMARY))
        .hasSize(5)
        .allSatisfy(run -> assertThat(metric(run, "accuracy")).isGreaterThan(0.9));
    for (Service.Run run : runs(RunContent.CELL)) {
      Path cell = workspace.resolve("cells").resolve(tag(run, RunContent.CELL).orElseThrow());
      assertThat(run.getInfo().getStatus()).isEqualTo(Service.RunStatus.FINISHED);
      assertThat(run.getData().getParamsList())
          .map(p -> p.getKey() + "=" + p.getValue())
          .contains(
              "training.optimizer.lr=0.003", "model.filters=40", "data.window=[0, 2]", "seed=0");
      assertThat(tag(run, "eegsweep.engine")).contains("bigdl");
      assertThat(tag(run, "mlflow.source.name")).contains("small.yaml");
      assertThat(tag(run, "mlflow.user")).contains(System.getProperty("user.name"));
      assertThat(metric(run, "loss"))
          .isEqualTo(
              StorageFormat.JSON
                  .readTree(cell.resolve(CellStore.RESULT).toFile())
                  .at("/metrics/loss")
                  .asDouble());
      assertThat(mlflow.history(run, "train_loss")).hasSize(8);
      for (String name : CellStore.ARTIFACTS) {
        assertThat(cell.resolve(name)).hasBinaryContent(artifact(run, name));
      }
    }
  }

  @Test
  @Order(2)
  void pyarrowReadsEveryTable() throws Exception {
    Launcher.Exit read =
        launcher.run(
            launcher.tools("mlflow").resolve("bin/python").toString(),
            Needs.root().resolve("spark-jobs/src/test/python/read_workspace.py").toString(),
            "workspace");

    assertThat(read.out().lines())
        .as(read.err())
        .containsExactly("trials 144 of 2 subjects", "values 2048", "results 10");
  }

  @Test
  @Order(2)
  void mlflowsFilterFindsEachVariantByItsName() {
    for (String name : HOSTILE) {
      String filter = "tags.`eegsweep.variant` = '" + name + "'";
      assertThat(
              mlflow
                  .client()
                  .searchRuns(
                      List.of(mlflow.experiment("small")), filter, Service.ViewType.ACTIVE_ONLY, 10)
                  .getItems())
          .map(run -> run.getInfo().getRunName())
          .containsExactly(name);
    }
  }

  @Test
  @Order(2)
  void aBrowserShowsTheReportAndTheSweepInMlflow() throws Exception {
    try (Browser browser = Browser.start()) {
      for (int width : List.of(Browser.DESKTOP, Browser.PHONE)) {
        browser.open(workspace.resolve("sweeps/small/report.html").toUri().toString(), width);
        browser.shoot("report-" + width);
        assertThat(browser.texts("tbody th")).containsAll(HOSTILE);
        assertThat(browser.texts("svg text")).containsAll(HOSTILE).contains("Epoch");
        assertThat(
                browser.evaluate(
                    "[document.scripts.length, performance.getEntriesByType('resource').length, innerWidth]"))
            .isEqualTo("[0, 0, " + width + "]");
        assertThat(Integer.parseInt(browser.evaluate("document.documentElement.scrollWidth")))
            .isLessThanOrEqualTo(width);
      }
      String sweep = address + "/#/experiments/" + mlflow.experiment("small") + "/runs";
      browser.open(sweep + "?workflowType=machine_learning", Browser.DESKTOP);
      for (String name : HOSTILE) {
        assertThat(browser.find("//a[normalize-space()='" + name + "']").getText()).isEqualTo(name);
      }
      assertThat(browser.find("//*[@col-id and contains(., 'synthetic (')]").isDisplayed())
          .isTrue();
      browser.shoot("mlflow-sweep");
      browser.open(
          sweep
              + "/"
              + runs(RunContent.REPORT).get(0).getInfo().getRunId()
              + "/artifacts/report.html",
          Browser.DESKTOP);
      browser.driver().switchTo().frame(browser.find("//iframe"));
      assertThat(browser.find("//h1").getText()).isEqualTo("small (synthetic data)");
      browser.shoot("mlflow-report");
    }
  }

  @Test
  @Order(3)
  void runningAgainStartsNoSparkAndChangesNoRun() throws Exception {
    List<Service.Run> before = mlflow.runs("small");
    Files.delete(workspace.resolve("sweeps/small/spark.log"));

    Launcher.Exit again = launcher.eegsweep("run", "small.yaml", "--tracking-uri", address);

    assertThat(again.err()).contains("4 done, 0 to train");
    assertThat(workspace.resolve("sweeps/small/spark.log"))
        .content()
        .doesNotContain("Running Spark version");
    assertThat(mlflow.runs("small")).isEqualTo(before);
  }

  @Test
  @Order(4)
  void plainSparkSubmitTrainsOnlyANewSeedAndADamagedCell() throws Exception {
    Path weights =
        workspace
            .resolve("cells")
            .resolve(tag(runs(RunContent.CELL).get(0), RunContent.CELL).orElseThrow())
            .resolve(CellStore.WEIGHTS);
    byte[] undamaged = Files.readAllBytes(weights);
    Files.write(weights, Arrays.copyOf(undamaged, 100));
    Path spark = launcher.spark();

    Launcher.Exit more =
        launcher.run(
            "env",
            "SPARK_HOME=" + spark,
            spark.resolve("bin/spark-submit").toString(),
            "--driver-java-options",
            "--add-modules=jdk.incubator.vector",
            Needs.root().resolve("spark-jobs/target/eegsweep.jar").toString(),
            "run",
            "small.yaml",
            "--set",
            "seeds=[0, 1]",
            "--tracking-uri",
            "none");

    assertThat(more.err()).contains("8 cells, 3 done, 5 to train");
    assertThat(more.code()).as(more.err()).isZero();
    assertThat(weights).hasBinaryContent(undamaged);
    assertThat(runs(RunContent.CELL)).hasSize(4);
  }

  @Test
  @Order(5)
  void reportCatchesUpEvenWithADeletedExperiment() throws Exception {
    mlflow.client().deleteExperiment(mlflow.experiment("small"));

    Launcher.Exit report =
        launcher.eegsweep(
            "report", "small.yaml", "--set", "seeds=[0, 1]", "--tracking-uri", address);

    assertThat(report.code()).as(report.err()).isZero();
    assertThatMlflowHasTheReport();
    assertThat(runs(RunContent.CELL))
        .hasSize(8)
        .allSatisfy(run -> assertThat(mlflow.history(run, "train_loss")).hasSize(8));
    assertThat(runs(RunContent.SUMMARY))
        .hasSize(5)
        .allSatisfy(run -> assertThat(metric(run, "cells_finished")).isEqualTo(4));
  }

  @Test
  @Order(6)
  void aCellThatDivergesIsRecordedAndTriedAgainOnRequest() throws Exception {
    Files.writeString(
        launcher.folder().resolve("wild.yaml"),
        "extends: small.yaml\ndata.subjects: [1]\nseeds: [2]\nvariants: {Wild: {training.optimizer.lr: 1e38}, Tame: {}}");

    Launcher.Exit run = launcher.eegsweep("run", "wild.yaml", "--tracking-uri", address);
    Launcher.Exit status = launcher.eegsweep("status", "wild.yaml");
    Launcher.Exit retry =
        launcher.eegsweep("run", "wild.yaml", "--retry-failed", "--tracking-uri", address);

    assertThat(List.of(run.code(), status.code(), retry.code())).as(run.err()).containsOnly(1);
    assertThat(status.out())
        .contains("Training diverged", "2 cells: 1 finished, 1 failed, 0 pending");
    assertThat(retry.err()).contains("1 done, 1 to train");
    assertThat(runs(RunContent.CELL))
        .hasSize(10)
        .filteredOn(r -> r.getInfo().getStatus() == Service.RunStatus.FAILED)
        .singleElement()
        .satisfies(r -> assertThat(tag(r, "eegsweep.failure").orElseThrow()).contains("diverged"));
  }

  private static byte[] artifact(Service.Run run, String name) throws IOException {
    String query = "/get-artifact?run_uuid=" + run.getInfo().getRunId() + "&path=" + name;
    try (InputStream in = URI.create(address + query).toURL().openStream()) {
      return in.readAllBytes();
    }
  }

  private static void assertThatMlflowHasTheReport() {
    assertThat(runs(RunContent.REPORT))
        .singleElement()
        .satisfies(
            run -> {
              for (String name :
                  List.of("report.html", "table.md", "table.csv", "table.tex", "results.csv")) {
                assertThat(workspace.resolve("sweeps/small").resolve(name))
                    .hasBinaryContent(artifact(run, name));
              }
            });
  }

  private static List<Service.Run> runs(String tag) {
    return mlflow.runs("small", tag);
  }

  private static boolean isOpen(int port) {
    try (java.net.Socket socket = new java.net.Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException closed) {
      return false;
    }
  }
}
