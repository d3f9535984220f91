package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.Safetensors;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.plan.PlanningMode;
import org.eegsweep.jobs.pytorch.Exports;
import org.eegsweep.jobs.pytorch.PyTorchEnvironment;
import org.eegsweep.jobs.spark.Provenance;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.train.CellContext;
import org.eegsweep.jobs.train.FoldData;
import org.eegsweep.jobs.train.TrainTask;
import org.eegsweep.jobs.trained.TrainedModel;
import org.eegsweep.jobs.workspace.AtomicFolder;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.Prediction;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.testing.Needs;
import org.eegsweep.training.engine.Engines;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A lab's own modules through the launcher: one that fits a graph, and one that needs libtorch. */
@Tag("pytorch")
@SuppressWarnings("NullAway.Init")
class PyTorchIT {
  private static final Path STUDY =
      Needs.root().resolve("spark-jobs/src/test/fixtures/format-1-legacy-ids");

  /** The 15 training trials leave a last batch of one. */
  private static final String SPEC =
      """
      extends: %s/lab.yaml
      name: modules
      model: {type: pytorch, class: "lab_networks.py:Gated"}
      split: {type: fixed, test: {run: [2]}, validation: 0.25}
      training: {epochs: 100, batch: 7}
      seeds: [3]
      variants:
        Gated: {}
        Recurrent: {model.class: "lab_networks.py:Recurrent"}
      """
          .formatted(STUDY);

  private static Launcher launcher;
  private static Launcher.Exit first;

  /** The archive has no libtorch, so its launcher must fetch it. */
  @BeforeAll
  static void runFromTheArchive(@TempDir Path folder) throws Exception {
    Path archive = Needs.root().resolve("target/eegsweep-" + Provenance.VERSION + ".tar.gz");
    Needs.that(Files.exists(archive), "-Dquick makes no archive");
    launcher = Launcher.in(folder);
    launcher.output("tar", "-xzf", archive.toString());
    Files.writeString(folder.resolve("spec.yaml"), SPEC);
    Files.copy(
        PyTorchEnvironment.MODULES.resolve("lab_networks.py"), folder.resolve("lab_networks.py"));
    first =
        launcher.run(
            "env",
            "-u",
            QuickStart.VARIABLE,
            "eegsweep-" + Provenance.VERSION + "/bin/eegsweep",
            "run",
            "spec.yaml",
            "--python",
            PyTorchEnvironment.python(),
            "--tracking-uri",
            "none");
    assertThat(first.code()).as(first.err()).isZero();
  }

  @Test
  void aPlanNamesEachEngineAndTheOperatorThatDecides() throws Exception {
    assertThat(first.err())
        .contains("Exporting Gated", "Exporting Recurrent")
        .doesNotContain("Building");
    assertThat(launcher.output("./link", "plan", "spec.yaml"))
        .containsPattern("Gated .* bigdl\n")
        .containsPattern("Recurrent .* torch\n")
        .contains("Recurrent needs the torch engine: bigdl has no aten.lstm.");
    Launcher.Exit refused =
        launcher.eegsweep("run", "spec.yaml", "--engine", "bigdl", "--tracking-uri", "none");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("bigdl has no aten.lstm");
  }

  @Test
  void theWeightsGiveTheStoredProbabilitiesInPyTorchAndInPredict() throws Exception {
    Configuration hadoop = new Configuration(false);
    InProcess here = new InProcess(launcher.folder().resolve("workspace"));
    CellIndex cells;
    try (Exports exports = new Exports(Optional.empty(), here::workspace, note -> {})) {
      cells =
          here.read(
              Plan.of(
                  Spec.read(launcher.folder().resolve("spec.yaml"), List.of()),
                  new Planner(Optional.empty(), hadoop, PlanningMode.FILES, exports)));
    }
    assertThat(cells.distinct())
        .extracting(line -> cells.result(line).orElseThrow().provenance().get("engine"))
        .containsExactly("bigdl", "torch");
    for (CellIndex.Entry line : cells.distinct()) {
      AtomicFolder cell = here.workspace().cells().bundle(line.id());
      List<Prediction> stored = Prediction.read(cell.file(CellStore.PREDICTIONS));
      Path weights =
          Files.write(
              launcher.folder().resolve(line.id() + ".safetensors"),
              cell.file(CellStore.WEIGHTS).bytes());

      JsonNode reloaded =
          new ObjectMapper()
              .readTree(
                  PyTorchEnvironment.output(
                      PyTorchEnvironment.python(),
                      "-B",
                      PyTorchEnvironment.MODULES.resolve("reload_weights.py").toString(),
                      line.cell().row().name(),
                      weights.toString(),
                      testTrials(line, cells).toString()));
      List<String> predicted =
          launcher
              .output("./link", "predict", weights.toString(), STUDY + "/eeg/run2.csv")
              .lines()
              .skip(1)
              .toList();

      assertThat(reloaded).hasSameSizeAs(stored).hasSameSizeAs(predicted);
      for (int i = 0; i < stored.size(); i++) {
        double last = stored.get(i).probabilities()[1];
        assertThat(reloaded.get(i).get(1).asDouble()).isCloseTo(last, within(2e-3));
        assertThat(Double.parseDouble(predicted.get(i).replaceFirst(".*,", "")))
            .isCloseTo(last, within(1e-4));
      }
      assertThat(
              Safetensors.parse(Files.readAllBytes(weights))
                  .tensor("weight/norm.num_batches_tracked")
                  .values())
          .containsExactly(300);
    }
  }

  @Test
  void theTableSaysThatAModuleMixesTestTrials() throws Exception {
    Files.writeString(
        launcher.folder().resolve("mixed.yaml"),
        SPEC.replace("Recurrent", "TimeFirst").replace("epochs: 100", "epochs: 1"));

    assertThat(
            launcher.output(
                "./link",
                "run",
                "mixed.yaml",
                "--workspace=mixed",
                "--tracking-uri=none",
                "--python=" + PyTorchEnvironment.python()))
        .containsPattern("depends on the other trials of its batch.* \\(In TimeFirst\\.\\)");
  }

  @Test
  @Tag("cluster")
  void aKilledSweepEndsWithTheSameBitsOnWorkersThatHaveNoPython() throws Exception {
    Path workspace = Files.createDirectory(launcher.folder().resolve("killed"));
    launcher.output("cp", "-r", "workspace/programs", "killed/");
    List<String> run =
        List.of(
            "./link",
            "run",
            "spec.yaml",
            "--workspace",
            "killed",
            "--tracking-uri",
            "none",
            "--checkpoint-every",
            "0");
    try (Launcher.Running killed = launcher.start(run)) {
      killed.until(
          () ->
              Workspace.open(workspace.toString(), new Configuration(false))
                      .checkpoints()
                      .times()
                      .size()
                  == 2);
    }

    try (Standalone cluster = new Standalone(launcher)) {
      cluster.addWorker(2);
      List<String> resume = new ArrayList<>(run);
      resume.addAll(cluster.options());
      resume.addAll(List.of("--conf", "spark.executorEnv.PATH=" + workspace));
      launcher.output(resume.toArray(String[]::new));
    }

    assertThat(Bits.of(workspace))
        .hasSize(2)
        .isEqualTo(Bits.of(launcher.folder().resolve("workspace")));
    CellStore cells = Workspace.open(workspace.toString(), new Configuration(false)).cells();
    for (String id : cells.ids()) {
      assertThat(cells.read(id).orElseThrow().resumedEpoch()).isPositive();
    }
  }

  /** Writes a cell's test trials, scaled as its network read them. */
  private static Path testTrials(CellIndex.Entry line, CellIndex cells) throws IOException {
    Workspace workspace = cells.workspace();
    CellContext context =
        CellContext.of(TrainTask.allFor(List.of(line), cells, Engines.AUTO, 0).get(0), workspace);
    TrainedModel trained =
        TrainedModel.read(workspace.cells().bundle(line.id()).file(CellStore.WEIGHTS));
    try (FoldData data = FoldData.open(context, workspace)) {
      List<float[]> trials =
          trained.examples(data.trials(data.sides().test()), UnaryOperator.identity()).signals();
      FloatBuffer all = FloatBuffer.allocate(trials.size() * trials.get(0).length);
      trials.forEach(all::put);
      List<Integer> shape =
          List.of(
              trials.size(),
              context.preprocessing().electrodes().size(),
              context.preprocessing().length());
      return Files.write(
          launcher.folder().resolve("trials.safetensors"),
          new Safetensors(Map.of(), Map.of("input", new Safetensors.Tensor(shape, all.array())))
              .bytes());
    }
  }
}
