package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.eegsweep.jobs.tracking.RunContent;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.Workspace;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code submit}, on a real SLURM. Whatever befalls the job, the sweep gives the bits of a local
 * run.
 */
@SuppressWarnings("NullAway.Init")
@Tag("cluster")
class SlurmClusterIT {
  private static final String SPEC =
      """
   name: sweep
   data: {dataset: synthetic, subjects: [1], runs: [1, 2, 3]}
   split: {type: fixed, test: {run: [3]}}
   model: {type: basenet, attention: se}
   training: {epochs: 300, batch: 8}
   seeds: [0, 1, 2]
   """;

  private static Launcher launcher;
  private static Slurm slurm;
  private static Map<String, String> local;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    launcher = Launcher.in(folder);
    slurm = new Slurm(launcher);
    Files.writeString(folder.resolve("it's $mine.yaml"), SPEC);
    launcher.output(
        "./link", "run", "it's $mine.yaml", "--workspace", "local", "--tracking-uri", "none");
    local = Bits.of(folder.resolve("local"));
    assertThat(local).hasSize(3);
  }

  @AfterEach
  void cancel() throws Exception {
    slurm.run("scancel", "--partition=all");
    slurm.until(() -> slurm.run("squeue", "-h").isEmpty());
  }

  @AfterAll
  static void stop() {
    if (slurm != null) {
      slurm.close();
    }
  }

  @Test
  void twoNodesGiveTheLocalBitsAndMlflowsStoreStaysOffTheSharedDisk() throws Exception {
    String job = submit("both", "", "--mem=3500");
    Path store = launcher.folder().resolve("both/mlflow/mlflow.db");
    until(job, () -> cells("both") > 0);
    assertThat(store).doesNotExist();
    assertThat(scratchFiles("mlflow.db")).hasSize(1);

    assertCompletes(job, "both");
    assertThat(output(job)).contains("nodes 2, cores 2", "Accuracy (%)");
    assertThat(log("both")).contains("executor 0, partition", "executor 1, partition");
    try (Ui mlflow = Ui.on(launcher, "both")) {
      assertThat(mlflow.runs("sweep", RunContent.CELL)).hasSize(3);
    }
  }

  @Test
  void aJobThatMeetsItsTimeLimitCheckpointsAndRequeuesItself() throws Exception {
    String job = submit("limited", "--tracking-uri none --checkpoint-every 100000", "--time=2");
    // However fast this machine is, the cells are held back until time runs out.
    until(job, () -> isTraining("limited"));
    signalExecutors("STOP");
    until(job, () -> !scratchFiles("checkpoint").isEmpty());
    signalExecutors("CONT");
    Path checkpoints = launcher.folder().resolve("limited/checkpoints");
    until(
        job,
        () ->
            Files.exists(checkpoints)
                && Stream.of(Objects.requireNonNull(checkpoints.toFile().list()))
                    .anyMatch(name -> name.endsWith(".safetensors")));
    signalExecutors("STOP");

    until(job, () -> slurm.field(job, "JobState").equals("PENDING"));
    // SLURM would wait two minutes. It refuses a start in the very second of the requeue.
    slurm.run(
        "scontrol",
        "update",
        "JobId=" + job,
        "StartTime=now+2",
        "TimeLimit=" + (System.getProperty("user.name").equals("root") ? 10 : 2));
    assertCompletes(job, "limited");
    assertThat(output(job)).contains("so the job is requeued");
    CellStore cells =
        Workspace.open(launcher.folder().resolve("limited").toString(), new Configuration())
            .cells();
    assertThat(cells.ids())
        .anySatisfy(id -> assertThat(cells.read(id).orElseThrow().resumedEpoch()).isPositive());
  }

  @Test
  void aJobOutlivesANode() throws Exception {
    String job = submit("lamed", "--tracking-uri none --checkpoint-every 0", "--time=10");
    until(
        job,
        () ->
            isTraining("lamed")
                && slurm.processes("SLURMD_NODENAME=d2").stream()
                    .anyMatch(SlurmClusterIT::isExecutor));
    List<Path> lost = scratchFiles("daemon.conf");
    slurm.processes("SLURMD_NODENAME=d2").forEach(ProcessHandle::destroyForcibly);
    slurm.run("scontrol", "update", "NodeName=d2", "State=DOWN", "Reason=test");
    try {
      until(job, () -> slurm.field(job, "JobState").equals("COMPLETED"));
      assertThat(output(job)).contains("Lost executor");
      assertThat(slurm.field(job, "Restarts")).isEqualTo("0");
      assertThat(Bits.of(launcher.folder().resolve("lamed"))).isEqualTo(local);
    } finally {
      slurm.run("scontrol", "update", "NodeName=d2", "State=RESUME");
      lost.forEach(
          file ->
              FileUtil.fullyDelete(file.toFile().getParentFile())); // A dead node cannot tidy up.
    }
  }

  @Test
  void theClusterIsItsOwnersAloneAndScancelLeavesNothing() throws Exception {
    String job =
        submit(
            "endless", "--tracking-uri none --set training.epochs=1000000", "--mem-per-cpu=3000");
    until(job, () -> isTraining("endless"));

    List<Path> files = scratchFiles(".conf");
    assertThat(files)
        .hasSize(4)
        .allSatisfy(
            file ->
                assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------"));
    String secret = find("spark.authenticate.secret=(\\w{64})", Files.readString(files.get(0)));
    assertThat(slurm.processes())
        .isNotEmpty()
        .noneMatch(process -> Slurm.read(process, "cmdline").contains(secret));
    assertThat(output(job) + log("endless")).doesNotContain(secret);
    assertThat(
            slurm.processes().stream()
                .map(process -> Slurm.read(process, "cmdline"))
                .flatMap(line -> Pattern.compile("-Xmx(\\d+)").matcher(line).results()))
        .isNotEmpty()
        .allMatch(heap -> Integer.parseInt(heap.group(1)) < 1500);

    Path masterLog = scratchFiles("driver.conf").get(0).resolveSibling("daemon.log");
    HttpURLConnection page =
        (HttpURLConnection)
            URI.create(
                    "http://127.0.0.1:"
                        + find("'MasterUI' on port (\\d+)", Files.readString(masterLog)))
                .toURL()
                .openConnection();
    assertThat(page.getResponseCode()).isEqualTo(403);
    try (Launcher.Running stranger =
        launcher.start(
            List.of(
                "env",
                "SPARK_LOCAL_IP=127.0.0.1",
                "./link",
                "doctor",
                "--master",
                find("Spark at (\\S+):", output(job)),
                "--conf",
                "spark.ui.enabled=false"))) {
      stranger.until(() -> Files.readString(masterLog).contains("Expected SaslMessage"));
    }
    assertThat(Files.readString(masterLog)).containsOnlyOnce("Registered app");

    slurm.run("scancel", job);
    slurm.until(() -> slurm.run("squeue", "-h").isEmpty());
    assertNothingIsLeft();
  }

  @Test
  void doctorChecksEachNodeOfTheAllocationThatItIsIn() throws Exception {
    assertThat(
            slurm.run(
                "salloc",
                "--nodes=2",
                "env",
                "SLURMD_NODENAME=d1",
                "./link",
                "doctor",
                "--master",
                "slurm"))
        .containsSubsequence(
            "Executor 0",
            "ok       The Vector API",
            "A step on the CPU",
            "Executor 1",
            "A step on the CPU",
            "Ready to train.");
    assertNothingIsLeft();
  }

  @Test
  void aMistakeInTheSpecIsRefusedBeforeItWaitsInTheQueue() {
    assertThatThrownBy(
            () -> submit("wrong", "--tracking-uri none --set training.epoch=1", "--time=1"))
        .hasMessageContaining("Did you mean \"epochs\"?");
  }

  private static String submit(String workspace, String options, String forSbatch)
      throws Exception {
    Stream<String> own = Stream.of(options.split(" ", -1)).filter(word -> !word.isEmpty());
    return slurm.run(
        Stream.of(
                Stream.of("./link", "submit", "it's $mine.yaml", "--workspace", workspace),
                own,
                Stream.of("--", "--parsable", "--nodes", "2", forSbatch))
            .flatMap(words -> words)
            .toArray(String[]::new));
  }

  private static void assertCompletes(String job, String workspace) throws Exception {
    until(job, () -> slurm.field(job, "JobState").equals("COMPLETED"));
    assertThat(Bits.of(launcher.folder().resolve(workspace))).as(output(job)).isEqualTo(local);
    assertNothingIsLeft();
  }

  private static void assertNothingIsLeft() {
    assertThat(slurm.processes()).map(process -> Slurm.read(process, "cmdline")).isEmpty();
    assertThat(slurm.scratch()).isEmptyDirectory();
  }

  /** Waits for something that must come about before the job ends. */
  private static void until(String job, Callable<Boolean> condition) throws Exception {
    slurm.until(
        () -> {
          boolean hasEnded =
              slurm.field(job, "JobState").matches("COMPLETED|FAILED|TIMEOUT|NODE_FAIL");
          boolean holds = condition.call();
          assertThat(holds || !hasEnded).as(output(job)).isTrue();
          return holds;
        });
  }

  private static boolean isTraining(String workspace)
      throws IOException { // The stages before it check the recordings and prepare them.
    return log(workspace).contains("Starting task 1.0 in stage 2.0");
  }

  private static boolean isExecutor(ProcessHandle process) {
    return Slurm.read(process, "cmdline").contains("CoarseGrainedExecutorBackend");
  }

  private static void signalExecutors(String signal) throws Exception {
    for (ProcessHandle executor :
        slurm.processes().stream().filter(SlurmClusterIT::isExecutor).toList()) {
      launcher.output("bash", "-c", "kill -" + signal + " " + executor.pid());
    }
  }

  private static int cells(String workspace) {
    return Objects.requireNonNullElse(
            launcher.folder().resolve(workspace).resolve("cells").toFile().list(), new String[0])
        .length;
  }

  /** The files at the top of the nodes' scratch folders whose names end in this way. */
  private static List<Path> scratchFiles(String ending) {
    return Stream.of(Objects.requireNonNull(slurm.scratch().toFile().listFiles()))
        .flatMap(folder -> Stream.ofNullable(folder.listFiles()).flatMap(Stream::of))
        .flatMap(
            file ->
                file.getName().startsWith("eegsweep-")
                    ? Stream.ofNullable(file.listFiles()).flatMap(Stream::of)
                    : Stream.of(file))
        .filter(file -> file.getName().endsWith(ending))
        .map(File::toPath)
        .toList();
  }

  private static String output(String job) throws IOException {
    return text("eegsweep-" + job + ".out");
  }

  private static String log(String workspace) throws IOException {
    return text(workspace + "/sweeps/sweep/spark.log");
  }

  private static String text(String name) throws IOException {
    Path file = launcher.folder().resolve(name);
    return Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
  }

  private static String find(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().findFirst().orElseThrow().group(1);
  }
}
