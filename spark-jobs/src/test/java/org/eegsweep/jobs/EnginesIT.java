package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.testing.Needs;
import org.eegsweep.training.engine.Engine;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The torch engine through the launcher, and GPUs that a discovery script makes up. */
@SuppressWarnings("NullAway.Init")
class EnginesIT {
  private static final String SPEC =
      """
      data: {dataset: synthetic, subjects: [1], runs: [1, 2]}
      split: {type: fixed, test: {run: [2]}}
      model: {type: basenet, attention: se}
      training: {epochs: 3, batch: 8}
      seeds: [0, 1]
      """;
  private static final String HALF_A_GPU = "spark.task.resource.gpu.amount=0.5";

  @TempDir Path folder;
  private Launcher launcher;

  @BeforeEach
  void writeSpec() throws Exception {
    launcher = Launcher.in(folder);
    Files.writeString(folder.resolve("spec.yaml"), SPEC);
  }

  @Test
  void autoTakesTorchWhenBigDlCannotLoad() throws Exception {
    Path reference;
    try (Stream<Path> files = Files.list(Needs.shared("golden/models"))) {
      reference = files.sorted().findFirst().orElseThrow();
    }
    String options = "JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=" + folder.resolve("missing");
    Launcher.Exit exit = launcher.run("env", options, "./link", "verify", reference.toString());
    assertThat(exit.code()).as(exit.err()).isZero();
    assertThat(exit.err()).contains("Cannot use engine bigdl", "Using torch instead");
  }

  @Test
  void aGpuInSparksDefaultsIsRefusedUnderALocalMaster() throws Exception {
    Files.writeString(folder.resolve("spark-defaults.conf"), HALF_A_GPU);
    Launcher.Exit exit =
        launcher.run(
            "env",
            "SPARK_CONF_DIR=" + folder,
            "./link",
            "run",
            "spec.yaml",
            "--tracking-uri",
            "none");
    assertThat(exit.code()).as(exit.err()).isEqualTo(2);
    assertThat(exit.err()).contains("Cannot use a GPU under master local[*]");
    assertThat(folder.resolve("workspace")).doesNotExist();
  }

  @Test
  @Tag("cluster")
  void aClusterTrainsOnTorchAndSchedulesGpus() throws Exception {
    Path script = folder.resolve("gpus.sh");
    Files.writeString(script, "#!/bin/sh\necho '{\"name\": \"gpu\", \"addresses\": [\"97\"]}'\n");
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    try (Standalone cluster = new Standalone(launcher)) {
      cluster.addWorker(
          2,
          "spark.worker.resource.gpu.amount=1",
          "spark.worker.resource.gpu.discoveryScript=" + script);

      Launcher.Exit torch = run(cluster, "--engine", "torch");
      assertThat(torch.code()).as(torch.err()).isZero();
      assertThat(results()).hasSize(2).allMatch(result -> ranOn(result, "torch", "cpu"));

      String jar = Needs.root().resolve("training/torch/target/eegsweep-torch.jar").toString();
      Launcher.Exit unusable =
          run(cluster, "--conf", HALF_A_GPU, "--jars", jar, "--set", "seeds=[2, 3]");
      assertThat(unusable.code()).as(unusable.err()).isEqualTo(2);
      assertThat(unusable.err()).contains("Cannot use GPU 97, which Spark gave the task");
      assertThat(results()).hasSize(2);

      Launcher.Exit packed =
          run(cluster, "--conf", HALF_A_GPU, "--jars", pairedJar(), "--set", "seeds=[2, 3]");
      assertThat(packed.code()).as(packed.err()).isZero();
      assertThat(packed.err())
          .containsOnlyOnce("Using engine paired, since Spark gives each task a GPU");
      assertThat(results())
          .filteredOn(result -> ranOn(result, "paired", "97"))
          .extracting(result -> result.provenance().get("engine_description"))
          .containsExactly("counting by PCI_BUS_ID", "counting by PCI_BUS_ID");
    }
  }

  private Launcher.Exit run(Standalone cluster, String... more) throws Exception {
    List<String> arguments = new ArrayList<>(List.of("run", "spec.yaml", "--tracking-uri", "none"));
    arguments.addAll(cluster.options());
    arguments.addAll(List.of(more));
    return launcher.eegsweep(arguments.toArray(String[]::new));
  }

  private List<StoredResult> results() throws IOException {
    CellStore cells =
        Workspace.open(folder.resolve("workspace").toString(), new Configuration()).cells();
    List<StoredResult> results = new ArrayList<>();
    for (String id : cells.ids()) {
      results.add(cells.read(id).orElseThrow());
    }
    return results;
  }

  private static boolean ranOn(StoredResult result, String engine, String device) {
    return result.isFinished()
        && engine.equals(result.provenance().get("engine"))
        && device.equals(result.provenance().get("device"));
  }

  /** By its name, the launcher takes it for a build of the torch engine, and adds no other. */
  private String pairedJar() throws IOException {
    Path jar = folder.resolve("eegsweep-torch-paired.jar");
    String name = PairedEngine.class.getName();
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        InputStream compiled = PairedEngine.class.getResourceAsStream("PairedEngine.class")) {
      out.putNextEntry(new JarEntry(name.replace('.', '/') + ".class"));
      compiled.transferTo(out);
      out.putNextEntry(new JarEntry("META-INF/services/" + Engine.class.getName()));
      out.write(name.getBytes(StandardCharsets.UTF_8));
    }
    return jar.toString();
  }
}
