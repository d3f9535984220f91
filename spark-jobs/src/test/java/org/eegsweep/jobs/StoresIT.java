package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.RemoteIterator;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.tracking.RunContent;
import org.eegsweep.jobs.workspace.AtomicFolder;
import org.eegsweep.jobs.workspace.FileContent;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.ParallelIo;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On HDFS, on S3 and on a disk that fills, a sweep gives the bits that it gives at home. */
@SuppressWarnings("NullAway.Init")
class StoresIT {
  private static final String ENTRY = Needs.root().resolve("docker/entrypoint.sh").toString();
  private static final Path JAR = Needs.root().resolve("spark-jobs/target/eegsweep.jar");
  private static final String RECIPE =
      """
      data:
        dataset: files
        path: eeg
        pattern: "{subject}/run{run}.csv"
        rate: 128
        units: uV
        events: {1: left, 2: right}
        window: [0, 2]
      split: {type: fixed, test: {run: [2]}}
      model: basenet
      training: {epochs: 3, batch: 8}
      """;

  /** These JVMs are over before the optimising compiler would pay. */
  private static final String BRIEF = "env JAVA_TOOL_OPTIONS=-XX:TieredStopAtLevel=1 ";

  private static Launcher launcher;
  private static Map<String, String> atHome;

  @BeforeAll
  static void runAtHome(@TempDir Path folder) throws Exception {
    launcher = Launcher.in(folder);
    fill(Location.of(folder.toString(), new Configuration()));
    succeed(start("./link run sweep.yaml --workspace home --tracking-uri none"));
    atHome = Bits.of(folder.resolve("home"));
    assertThat(atHome).hasSize(4);
  }

  @Test
  @Tag("cluster")
  void aClusterOfTheImagesScriptsRunsFromHdfsInClientAndClusterMode() throws Exception {
    try (Hdfs hdfs = Hdfs.start(launcher);
        Standalone cluster = Standalone.ofImage(launcher)) {
      List<Launcher.Running> workers = List.of(cluster.addWorker(), cluster.addWorker());
      Location lab = hdfs.root();
      fill(lab);
      lab.child("eegsweep.jar").replace(out -> Files.copy(JAR, out));
      Workspace workspace = new Workspace(lab.child("workspace"));
      String sweep =
          "%s/sweep.yaml --workspace %s --tracking-uri none".formatted(lab, workspace.root());
      String submit =
          "env SPARK_LOCAL_IP=127.0.0.1 SPARK_HOME=%s %s submit --properties-file %s --executor-cores 1 --executor-memory 1g --total-executor-cores 1 --conf spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 %s"
              .formatted(
                  launcher.spark(),
                  ENTRY,
                  Needs.root().resolve("conf/standalone.conf"),
                  String.join(" ", cluster.options()));

      succeed(start("%s %s run %s --set seeds=[0]".formatted(submit, JAR, sweep)));
      assertThat(Bits.of(workspace)).hasSize(2);

      succeed(
          start("%s --deploy-mode cluster %s/eegsweep.jar run %s".formatted(submit, lab, sweep)));
      workers
          .get(0)
          .until(() -> logs(workers).matches("(?s).*Driver driver-\\S+ (exited|failed).*"));
      assertThat(logs(workers)).containsPattern("Driver driver-\\S+ exited successfully");
      assertThat(Bits.of(workspace)).isEqualTo(atHome);

      Location results = workspace.sweep("sweep").child("results.csv");
      results.delete();
      Launcher.Running report = start("./link report " + sweep);
      assertThat(succeed(start("./link status " + sweep)).out()).contains("4 finished, 0 failed");
      succeed(report);
      assertThat(results.bytes()).asString().hasLineCount(5);
    }
  }

  @Test
  @Tag("cluster")
  void twoLaunchesShareASweepOnS3() throws Exception {
    try (S3 s3 = S3.start(launcher)) {
      fill(s3.root());
      Files.write(launcher.folder().resolve("s3.conf"), s3.properties());
      Workspace workspace = new Workspace(s3.root().child("workspace"));
      String run =
          "env AWS_EC2_METADATA_DISABLED=true ./link run %s/sweep.yaml --workspace %s --properties-file s3.conf --tracking-uri none"
              .formatted(s3.root(), workspace.root());

      try (Launcher.Running first = start(run);
          Launcher.Running second = start(run)) {
        assertThat("" + succeed(first) + succeed(second)).doesNotContain(S3.SECRET);
      }

      assertThat(Bits.of(workspace)).isEqualTo(atHome);
      RemoteIterator<LocatedFileStatus> files =
          s3.root().system().listFiles(workspace.root().path(), true);
      while (files.hasNext()) {
        assertThat(new Location(s3.root().system(), files.next().getPath()).bytes())
            .asString(StandardCharsets.ISO_8859_1)
            .doesNotContain(S3.SECRET);
      }
      assertThat(workspace.sweep("sweep").child("spark.log").bytes())
          .asString()
          .contains("Running Spark");
      assertRacingWritersAgree(workspace.cells().bundle("raced"));
    }
  }

  @Test
  void s3WithoutItsJarsSaysHowToGetThem() {
    Configuration hadoop = new Configuration();
    assertThatThrownBy(() -> Workspace.open("s3a://nowhere/workspace", hadoop))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("spark-submit --packages org.apache.hadoop:hadoop-aws:3.3.4");
  }

  @Test
  void aFullDiskStopsTheRunAndFailsNoCell() throws Exception {
    Path home = launcher.folder().resolve("home");
    long room =
        size(home.resolve("datasets"))
            + size(home.resolve("sweeps/sweep/spark.log"))
            + size(home.resolve("cells")) / 2;
    try (SmallDisk disk = SmallDisk.with(room, launcher);
        Ui mlflow =
            Ui.ofImage(
                launcher,
                List.of(),
                "--backend-store-uri=sqlite:///mlflow.db",
                "--artifacts-destination=artifacts")) {
      String run =
          "./link run sweep.yaml --master local[1] --workspace %s --tracking-uri %s"
              .formatted(disk.folder(), mlflow.address());

      Launcher.Exit full = start(run).await();
      assertThat(full.code()).as(full.err()).isEqualTo(1);
      assertThat(full.err())
          .contains("Cannot go on", disk.fault(), "the same command goes on")
          .doesNotContain("\tat ", "ERROR");
      disk.mend();
      Map<String, String> kept = Bits.of(disk.folder());
      assertThat(atHome).containsAllEntriesOf(kept).isNotEqualTo(kept);

      mlflow.awaitReady();
      assertThat(succeed(start(run)).err()).contains(kept.size() + " done");
      assertThat(Bits.of(disk.folder())).isEqualTo(atHome);
      assertThat(mlflow.runs("sweep", RunContent.CELL))
          .extracting(
              each ->
                  Ui.tag(each, RunContent.CELL).orElseThrow() + " " + each.getInfo().getStatus())
          .containsExactlyInAnyOrderElementsOf(
              atHome.keySet().stream().map(id -> id + " FINISHED").toList());
    }
  }

  /** Each reads the bundle as soon as its own commit returns. */
  private static void assertRacingWritersAgree(AtomicFolder bundle) throws IOException {
    List<String> seen =
        ParallelIo.all(
            List.of("one", "two", "three", "four"),
            text -> {
              bundle.commit(Map.of("a", FileContent.of(text), "b", FileContent.of(text)), "a");
              assertThat(bundle.isWhole("a")).isTrue();
              return new String(bundle.file("b").bytes(), StandardCharsets.UTF_8);
            });
    assertThat(Set.copyOf(seen)).hasSize(1);
  }

  /** Writes a spec, the recipe that it extends, and two runs of two subjects. */
  private static void fill(Location folder) throws IOException {
    folder.child("_recipe.yaml").replace(FileContent.of(RECIPE));
    folder.child("sweep.yaml").replace(FileContent.of("extends: _recipe.yaml\nseeds: [0, 1]"));
    Random random = new Random(0);
    for (String name : List.of("1/run1", "1/run2", "2/run1", "2/run2")) {
      StringBuilder csv = new StringBuilder("C3,Cz,C4,marker\n");
      for (int sample = 0; sample < 9 * 256; sample++) {
        random.ints(3, -50, 50).forEach(value -> csv.append(value).append(".5,"));
        csv.append(sample % 256 == 9 && sample < 8 * 256 ? 1 + sample / 256 % 2 : 0).append('\n');
      }
      folder.child("eeg/" + name + ".csv").replace(FileContent.of(csv.toString()));
    }
  }

  /** In whole pages, as a disk counts. */
  private static long size(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile)
          .mapToLong(file -> (file.toFile().length() + 4095) / 4096 * 4096)
          .sum();
    }
  }

  private static String logs(List<Launcher.Running> daemons) throws IOException {
    StringBuilder all = new StringBuilder();
    for (Launcher.Running daemon : daemons) {
      all.append(Files.readString(daemon.err()));
    }
    return all.toString();
  }

  /** Words are parted by spaces, but for those within the checkout's path. */
  private static Launcher.Running start(String command) throws IOException {
    String root = Needs.root().toString();
    return launcher.start(
        Stream.of((BRIEF + command).replace(root, "<root>").split(" ", -1))
            .map(word -> word.replace("<root>", root))
            .toList());
  }

  private static Launcher.Exit succeed(Launcher.Running command) throws Exception {
    Launcher.Exit exit = command.await();
    assertThat(exit.code()).as(exit.err()).isZero();
    return exit;
  }
}
