package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eegsweep.jobs.pytorch.PyTorchEnvironment;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.FileContent;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps on a real YARN, with the workspace on HDFS. */
@SuppressWarnings("NullAway.Init")
@Tag("cluster")
class YarnClusterIT {
  private static final String SPEC =
      """
   name: sweep
   data: {dataset: synthetic, subjects: [1], runs: [1, 2]}
   split: {type: fixed, test: {run: [2]}}
   model: basenet
   training: {epochs: 3, batch: 8}
   seeds: [0, 1]
   """;

  private static Launcher launcher;
  private static Hdfs hdfs;
  private static Launcher.Running yarn;
  private static Map<String, String> local;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    launcher = Launcher.in(folder);
    Files.writeString(folder.resolve("sweep.yaml"), SPEC);
    Launcher.Running reference =
        launcher.start(
            List.of(
                "./link", "run", "sweep.yaml", "--workspace", "local", "--tracking-uri", "none"));
    hdfs = Hdfs.start(launcher);
    yarn = MiniYarn.start(launcher, folder.resolve("hadoop"));
    assertThat(reference.await().code()).isZero();
    local = Bits.of(folder.resolve("local"));
    assertThat(local).hasSize(2);

    hdfs.root().child("sweep.yaml").replace(FileContent.of(SPEC));
    hdfs.root()
        .child("broken.yaml")
        .replace(
            FileContent.of(
                "extends: sweep.yaml\nvariants: {Sound: {}, Broken: {model: breaking, seeds: [0]}}"));
    BreakingModels.writeJar(folder.resolve("breaking.jar"));
    String java = System.getProperty("java.home");
    Files.writeString(
        folder.resolve("yarn.conf"),
        String.join(
            "\n",
            Files.readString(Needs.root().resolve("conf/yarn.conf")),
            "spark.executor.instances 1",
            "spark.executor.cores 1",
            "spark.executor.memory 600m",
            "spark.executor.memoryOverhead 400m",
            "spark.driver.memory 600m",
            "spark.executor.extraJavaOptions -XX:TieredStopAtLevel=1",
            "spark.driver.extraJavaOptions -XX:TieredStopAtLevel=1",
            "spark.yarn.am.extraJavaOptions -XX:TieredStopAtLevel=1",
            "spark.yarn.jars local:" + launcher.spark() + "/jars/*",
            "spark.yarn.stagingDir " + hdfs.root(),
            "spark.yarn.maxAppAttempts 1",
            "spark.ui.enabled false",
            "spark.yarn.appMasterEnv.JAVA_HOME " + java,
            "spark.executorEnv.JAVA_HOME " + java,
            "spark.yarn.appMasterEnv.SPARK_LOCAL_IP 127.0.0.1",
            "spark.executorEnv.SPARK_LOCAL_IP 127.0.0.1"));
  }

  @AfterAll
  static void stop() {
    yarn.process().descendants().forEach(ProcessHandle::destroyForcibly);
    yarn.close();
    hdfs.close();
  }

  /** Spark's own limit for one executor is three deaths, and this cell costs four. */
  @Test
  void inClientModeACellThatAlwaysKillsItsExecutorFailsAlone() throws Exception {
    Launcher.Exit exit =
        run(
            "broken.yaml",
            "client",
            "--jars",
            "breaking.jar",
            "--conf",
            "spark.task.maxFailures=2");

    assertThat(exit.code()).as(exit.err()).isEqualTo(1);
    assertThat(exit.err()).contains("Broken", StoredResult.EXECUTOR_DIED, "1 cell failed");
    CellStore cells = workspace("broken").cells();
    for (String id : cells.ids()) {
      if (!cells.read(id).orElseThrow().isFinished()) {
        cells.bundle(id).discard();
      }
    }
    assertThat(Bits.of(workspace("broken"))).isEqualTo(local);
  }

  @Test
  void inClusterModeTheSweepRunsAndSoDoesOneWithNothingLeftToTrain() throws Exception {
    Launcher.Exit exit = run("sweep.yaml", "cluster", "--jars", "breaking.jar");
    assertThat(exit.code()).as(exit.err()).isZero();
    assertThat(Bits.of(workspace("sweep"))).isEqualTo(local);

    // YARN waits only 100 s for a context, so one must start before the cells are checked. Only
    // then does it say RUNNING.
    Location report = workspace("sweep").sweep("sweep").child("report.html");
    report.delete();
    Launcher.Exit again = run("sweep.yaml", "cluster");
    assertThat(again.code()).as(again.err()).isZero();
    assertThat(again.err()).contains("Application report for application_", "(state: RUNNING)");
    assertThat(report.exists()).isTrue();
  }

  @Test
  void inClusterModeAPyTorchModuleIsExportedHereAndItsEngineIsSent() throws Exception {
    hdfs.root()
        .child("module.yaml")
        .replace(
            FileContent.of(
                "extends: sweep.yaml\nseeds: [0]\nmodel: {type: pytorch, class: '%s:Recurrent'}"
                    .formatted(PyTorchEnvironment.MODULES.resolve("lab_networks.py"))));

    Launcher.Exit exit = run("module.yaml", "cluster", "--python", PyTorchEnvironment.python());

    assertThat(exit.code()).as(exit.err()).isZero();
    CellStore cells = workspace("module").cells();
    assertThat(cells.ids()).hasSize(1);
    for (String id : cells.ids()) {
      assertThat(cells.read(id).orElseThrow().provenance()).containsEntry("engine", "torch");
    }
  }

  private static Workspace workspace(String name) {
    return new Workspace(hdfs.root().child(name));
  }

  private static Launcher.Exit run(String spec, String mode, String... more) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                "env",
                "HADOOP_CONF_DIR=" + launcher.folder().resolve("hadoop"),
                "SPARK_LOCAL_IP=127.0.0.1",
                "./link",
                "run",
                hdfs.root().child(spec).toString(),
                "--properties-file",
                "yarn.conf",
                "--deploy-mode",
                mode,
                "--workspace",
                workspace(spec.replace(".yaml", "")).root().toString(),
                "--tracking-uri",
                "none"));
    command.addAll(List.of(more));
    return launcher.start(command).await();
  }
}
