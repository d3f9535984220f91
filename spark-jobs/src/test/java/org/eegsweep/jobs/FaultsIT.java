package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.tracking.RunContent;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.jobs.workspace.Workspace;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mlflow.api.proto.Service;

/** Whatever is killed or misbehaves, a sweep ends as an undisturbed one does, with a run a cell. */
@SuppressWarnings("NullAway.Init")
class FaultsIT {
  private static final int EPOCHS = 150;
  private static final String SPEC =
      """
      data: {dataset: synthetic, subjects: [1], runs: [1, 2, 3]}
      split: {type: fixed, test: {run: [3]}, validation: 0.25}
      model: {type: basenet, attention: se}
      training: {epochs: 150, batch: 8, schedule: plateau, select: best, monitor: loss}
      seeds: [0, 1, 2]
      """;

  private static Launcher launcher;
  private static Ui mlflow;
  private static Map<String, String> undisturbed;

  @BeforeAll
  static void runUndisturbed(@TempDir Path folder) throws Exception {
    launcher = Launcher.in(folder);
    Files.writeString(folder.resolve("spec.yaml"), SPEC);
    Launcher.Exit exit = start("calm", "--tracking-uri", "none").await();
    assertThat(exit.code()).as(exit.err()).isZero();
    undisturbed = Bits.of(folder.resolve("calm"));
    assertThat(undisturbed).hasSize(3);
    mlflow = Ui.on(launcher, "calm");
  }

  @AfterAll
  static void stop() {
    mlflow.close();
  }

  @Test
  @Tag("cluster")
  void aClusterLosesAnExecutorAndAWorkerAndSpeculates() throws Exception {
    try (Standalone cluster = new Standalone(launcher)) {
      List<Launcher.Running> workers = List.of(cluster.addWorker(), cluster.addWorker());
      String[] options = cluster.options().toArray(String[]::new);
      try (Launcher.Running run = start("killed", options)) {
        run.until(() -> files("killed/checkpoints", ".safetensors").size() == 2);
        workers.get(0).process().children().forEach(ProcessHandle::destroyForcibly);
        run.until(() -> log("killed").contains("Lost executor"));
        List<ProcessHandle> executors = workers.get(1).process().children().toList();
        workers.get(1).close();
        executors.forEach(ProcessHandle::destroyForcibly);
        assertUndisturbed("killed", run.await());
      }
      assertThat(results("killed")).anyMatch(result -> result.resumedEpoch() > 0);

      cluster.addWorker();
      List<String> eager = new ArrayList<>(cluster.options());
      Stream.of(
              "speculation=true",
              "speculation.quantile=0.1",
              "speculation.multiplier=0",
              "speculation.minTaskRuntime=0",
              "speculation.efficiency.enabled=false",
              "scheduler.minRegisteredResourcesRatio=1",
              "cores.max=2")
          .forEach(setting -> eager.addAll(List.of("--conf", "spark." + setting)));
      assertUndisturbed("twice", start("twice", eager.toArray(String[]::new)).await());
      assertThat(log("twice"))
          .containsPattern(
              "(?s)Marking task (\\d+) in stage (\\S+) .*Starting task \\1\\.1 in stage \\2");
    }
  }

  @Test
  void theDriverIsKilledAtEveryStageAndWhatItLeftIsDamaged() throws Exception {
    List<Callable<Boolean>> moments =
        List.of(
            () -> log("crashed").contains("Starting task"),
            () -> !files("crashed/checkpoints", ".safetensors").isEmpty(),
            () -> mlflow.runs("crashed", RunContent.CELL).stream().anyMatch(FaultsIT::showsCurves),
            () -> !files("crashed/cells", CellStore.RESULT).isEmpty());
    for (Callable<Boolean> moment : moments) {
      try (Launcher.Running run = start("crashed", "--master", "local[1]")) {
        run.until(moment);
      }
    }
    try (Launcher.Running run = start("crashed", "--master", "local[1]")) {
      run.until(() -> Files.readString(run.err()).contains("to train"));
      long since = System.currentTimeMillis();
      run.until(
          () ->
              files("crashed/checkpoints", ".safetensors").stream()
                  .anyMatch(file -> file.toFile().lastModified() > since));
    }
    for (Path file : files("crashed", "trials.parquet", "curves.parquet")) {
      flipAByte(file);
    }
    for (Path file : files("crashed/checkpoints", ".safetensors")) {
      flipAByte(file);
    }

    Launcher.Exit last = start("crashed").await();

    assertThat(last.err()).contains("damaged, and made again");
    assertUndisturbed("crashed", last);
    assertThat(results("crashed")).allMatch(result -> result.resumedEpoch() == 0);
  }

  @Test
  void aSecondLaunchIsRefusedAndCtrlCLeavesNoProcess() throws Exception {
    // With no address it starts a local server, which must end too.
    List<String> command = new ArrayList<>(command("stopped"));
    command.remove("MLFLOW_TRACKING_URI=" + mlflow.address());
    command.addAll(List.of("--set", "training.epochs=1000000"));
    try (Launcher.Running run = launcher.start(command)) {
      run.until(() -> !files("stopped/checkpoints", ".safetensors").isEmpty());
      Launcher.Exit second = launcher.start(command).await();
      assertThat(second.code()).isEqualTo(2);
      assertThat(second.err()).contains("it is running already");
      List<ProcessHandle> children = run.process().descendants().toList();

      launcher.run("bash", "-c", "kill -INT " + run.process().pid());

      assertThat(run.await().code()).isEqualTo(130);
      assertThat(children).isNotEmpty();
      for (ProcessHandle child : children) {
        assertThat(child.onExit()).succeedsWithin(Duration.ofMinutes(1));
      }
      assertThat(files("stopped/cells", CellStore.RESULT)).isEmpty();
    }
  }

  @Test
  void mlflowIsBusyHangsAndBreaks() throws Exception {
    try (Proxy proxy = new Proxy(mlflow.address(), "Bearer hush-hush", Proxy.EVERY_FAULT)) {
      List<String> command = new ArrayList<>(command("faulty"));
      command.addAll(
          2, List.of("MLFLOW_TRACKING_TOKEN=hush-hush", "MLFLOW_HTTP_REQUEST_TIMEOUT=5"));
      command.addAll(List.of("--tracking-uri", proxy.address()));

      Launcher.Exit exit = launcher.start(command).await();

      assertUndisturbed("faulty", exit);
      assertThat(proxy.left()).isEmpty();
      assertThat(exit.out() + exit.err() + mlflow.runs("faulty")).doesNotContain("hush");
    }
    for (Path file : files("faulty", "")) {
      assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).doesNotContain("hush-hush");
    }
  }

  @Test
  void aCellThatRunsOutOfMemoryFailsAlone() throws Exception {
    Files.writeString(
        launcher.folder().resolve("greedy.yaml"),
        "extends: spec.yaml\nseeds: [0]\nvariants: {Modest: {}, Greedy: {model.filters: 20000, training.batch: 64}}");
    List<String> options =
        List.of("greedy.yaml", "--workspace", "greedy", "--tracking-uri", mlflow.address());
    List<String> command =
        new ArrayList<>(List.of("./link", "run", "--conf", "spark.driver.memory=500m"));
    command.addAll(options);

    Launcher.Exit exit = launcher.start(command).await();

    assertThat(exit.code()).as(exit.err()).isEqualTo(1);
    command.set(1, "status");
    assertThat(launcher.start(command).await().out())
        .contains("Failed: Greedy", "Out of memory", "1 finished, 1 failed");
    assertThat(mlflow.runs("greedy", RunContent.CELL))
        .extracting(
            run ->
                run.getInfo().getStatus()
                    + " "
                    + Ui.tag(run, "eegsweep.failure").orElseThrow().replaceFirst("\\..*", ""))
        .containsExactlyInAnyOrder("FINISHED ", "FAILED Out of memory");
  }

  private static void assertUndisturbed(String name, Launcher.Exit exit) throws IOException {
    assertThat(exit.code()).as(exit.err()).isZero();
    assertThat(Bits.of(launcher.folder().resolve(name))).isEqualTo(undisturbed);
    List<Service.Run> runs = mlflow.runs(name, RunContent.CELL);
    assertThat(runs)
        .as(exit.err())
        .extracting(run -> Ui.tag(run, RunContent.CELL).orElseThrow())
        .containsExactlyInAnyOrderElementsOf(undisturbed.keySet());
    for (Service.Run run : runs) {
      assertThat(run.getInfo().getStatus()).isEqualTo(Service.RunStatus.FINISHED);
      assertThat(mlflow.history(run, "train_loss")).hasSize(EPOCHS);
    }
    assertThat(mlflow.runs(name, RunContent.SUMMARY)).hasSize(1);
  }

  private static boolean showsCurves(Service.Run run) {
    return run.getInfo().getStatus() == Service.RunStatus.RUNNING
        && !mlflow.history(run, "train_loss").isEmpty();
  }

  private static Launcher.Running start(String name, String... options) throws IOException {
    return launcher.start(Stream.concat(command(name).stream(), Stream.of(options)).toList());
  }

  /** A job in a shell's background would ignore Ctrl-C, and pass that on. */
  private static List<String> command(String name) {
    String address = mlflow == null ? "" : mlflow.address();
    return List.of(
        "env",
        "--default-signal=INT",
        "MLFLOW_TRACKING_URI=" + address,
        "./link",
        "run",
        "spec.yaml",
        "--workspace",
        name,
        "--set",
        "name=" + name,
        "--checkpoint-every",
        "0");
  }

  private static String log(String name) throws IOException {
    Path log = launcher.folder().resolve(name).resolve("sweeps").resolve(name).resolve("spark.log");
    return Files.exists(log) ? Files.readString(log, StandardCharsets.ISO_8859_1) : "";
  }

  private static List<StoredResult> results(String name) throws IOException {
    CellStore cells =
        Workspace.open(launcher.folder().resolve(name).toString(), new Configuration()).cells();
    List<StoredResult> results = new ArrayList<>();
    for (String id : cells.ids()) {
      results.add(cells.read(id).orElseThrow());
    }
    return results;
  }

  /** Those below a folder whose names end in one of these ways; none while files come and go. */
  private static List<Path> files(String folder, String... endings) {
    try (Stream<Path> all = Files.walk(launcher.folder().resolve(folder))) {
      return all.filter(Files::isRegularFile)
          .filter(file -> Stream.of(endings).anyMatch(file.toString()::endsWith))
          .toList();
    } catch (IOException | UncheckedIOException changing) {
      return List.of();
    }
  }

  private static void flipAByte(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
  }
}
