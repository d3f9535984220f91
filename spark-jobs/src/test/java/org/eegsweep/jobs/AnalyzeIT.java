package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code analyze} through the launcher and Spark, to the tables and the report. */
class AnalyzeIT {
  private static final String SPEC =
      """
      name: tiny
      data: {dataset: synthetic, subjects: 1, runs: [1, 2], synthetic: {classes: 3, amplitude: 60, rate: 64, electrodes: 6}}
      split: {type: fixed, test: {run: 2}}
      model: {type: basenet, filters: 8, pool: 16, pool-stride: 8, last-pool: 4}
      training: {epochs: 30, batch: 8, optimizer: {lr: 0.01}}
      variants:
        <script>: {model.attention: se}
        KAM: {model.attention: kam}
        MCAM: {model.attention: mcam}
      """;
  private static final String READ =
      """
      import pandas, pathlib, pyarrow.parquet
      for file in sorted(pathlib.Path("workspace/sweeps/tiny/analyses").iterdir()):
          version = pyarrow.parquet.read_metadata(file).metadata[b"eegsweep.format"].decode()
          print(file.stem, version, pandas.read_parquet(file).variant.nunique())
      """;

  @TempDir Path folder;

  @Test
  void addsEveryAnalysisToTheReportAndRepeatsNothing() throws Exception {
    Launcher launcher = Launcher.in(folder);
    Files.writeString(Files.createDirectory(folder.resolve("specs")).resolve("tiny.yaml"), SPEC);
    succeed(launcher, "run");
    Files.move(folder.resolve("workspace/datasets"), folder.resolve("deleted"));

    assertThat(succeed(launcher, "analyze").err())
        .contains(
            "3 finished cells, 3 to analyse",
            "Skipped learned-alpha, alpha-accuracy, alpha-gradient for <script>, MCAM: no kernel has an α.");
    assertThat(
            launcher
                .run(launcher.tools("mlflow").resolve("bin/python").toString(), "-c", READ)
                .out()
                .lines())
        .containsExactly(
            "alpha-accuracy 1 1",
            "alpha-gradient 1 1",
            "channel-weights 1 1",
            "learned-alpha 1 1",
            "learned-f 1 1",
            "low-pass 1 3",
            "morphing 1 3",
            "scalp-maps 1 3",
            "transitions 1 3");

    Path report = folder.resolve("workspace/sweeps/tiny/report.html");
    Files.delete(report);
    assertThat(succeed(launcher, "analyze", "--only", "morphing,low-pass").err())
        .contains("0 to analyse")
        .doesNotContain("Analysing");
    assertThat(Files.readString(report))
        .contains(
            "Scalp maps",
            "no position in the 10-05 system: E1, E2",
            "Channel attention by class",
            "Learned α",
            "Accuracy against α",
            "∂logit/∂α",
            "Learned f",
            "Low-pass sensitivity",
            "Prediction transition curves",
            "Morphing scores",
            "&lt;script&gt;: subject 1")
        .doesNotContain("<script>", "NaN");
  }

  private static Launcher.Exit succeed(Launcher launcher, String... command) throws Exception {
    Launcher.Exit exit =
        launcher.eegsweep(
            Stream.concat(Stream.of(command), Stream.of("specs", "--tracking-uri", "none"))
                .toArray(String[]::new));
    assertThat(exit.code()).as(exit.err()).isZero();
    return exit;
  }
}
