package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.driver.SpecFolder;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every spec in sweeps/ runs on Spark to its report, cut down, on stand-ins for its data set. */
class ShippedSpecsTest {
  @TempDir static Path folder;

  @BeforeAll
  static void writeStandIns() throws IOException, InterruptedException {
    String tools = run("python3", Needs.root() + "/bin/lib/install.py", "writers");
    run(
        tools + "/bin/python",
        "-B",
        Needs.root() + "/datasets/src/test/python/write_stand_ins.py",
        folder + "/data");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          .                 | training.batch=16
          channel-attention | data.subjects=[1]
          kam               | split.folds=2
          mcam              | data.subjects=[24] training.batch=8 training.crops.batches=1 training.crops.validation=8
          ldm-eeg           | split.test=0.8
          """)
  void aFolderRunsAsOnePlan(String paper, String changes) throws IOException {
    Path specs = Needs.root().resolve("sweeps").resolve(paper);
    Path workspace = Files.createTempDirectory(folder, "workspace");
    List<String> options =
        new ArrayList<>(
            List.of(
                specs.toString(),
                "--data",
                folder + "/data",
                "--workspace",
                workspace.toString(),
                "--tracking-uri",
                "none",
                "--master",
                "local[2]",
                "--conf",
                "spark.driver.host=127.0.0.1"));
    Stream.of(("training.epochs=1 seeds=[0] " + changes).split(" ", -1))
        .forEach(change -> options.addAll(List.of("--set", change)));

    CommandOutput run = eegsweep("run", options);

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.err().replaceAll("The control .*", ""))
        .doesNotContain("is left out", "are left out");
    List<Path> sweeps = list(workspace.resolve("sweeps"));
    assertThat(sweeps).hasSameSizeAs(SpecFolder.list(specs.toString(), new Configuration(false)));
    for (Path sweep : sweeps) {
      assertThat(Files.readAllLines(sweep.resolve("results.csv")).stream().skip(1))
          .isNotEmpty()
          .allMatch(line -> line.contains(",finished,"));
      assertThat(sweep.resolve("report.html"))
          .content(StandardCharsets.UTF_8)
          .contains(sweep.getFileName().toString());
    }
    if (!paper.equals(".")) {
      int cells = list(workspace.resolve("cells")).size();
      assertThat(run.err()).contains(": " + cells + " cells to train, each once");
      assertThat(eegsweep("plan", options).lastLine()).startsWith(cells + " cells");
      assertThat(run.out()).contains("Not comparable, because", "the data is not the whole set");
      assertThat(workspace.resolve("papers").resolve(paper).resolve("paper.html"))
          .content(StandardCharsets.UTF_8)
          .contains("No result is comparable", "<svg")
          .doesNotContain("has not been", " lacks ", "no such variant", "NaN");
    }
    for (Path sweep : sweeps) {
      if (Files.exists(Path.of(sweep + "-whole-trials"))) {
        assertThat(sweep.resolve("report.html"))
            .content(StandardCharsets.UTF_8)
            .contains("With leakage", "Whole trials");
      }
    }
  }

  private static CommandOutput eegsweep(String command, List<String> options) {
    return CommandOutput.by(Stream.concat(Stream.of(command), options.stream()).toArray());
  }

  private static List<Path> list(Path parent) throws IOException {
    try (Stream<Path> children = Files.list(parent)) {
      return children.toList();
    }
  }

  private static String run(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(folder.resolve("stderr").toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(Files.readString(folder.resolve("stderr"))).isZero();
    return out.strip();
  }
}
