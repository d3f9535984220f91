package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/extending.md: builds its example into a jar, and trains both of its models. */
class OwnModelsIT {
  private static final String SPEC =
      """
      name: own
      data: {dataset: synthetic, subjects: [1]}
      split: {type: fixed, test: {run: [4]}, validation: 0.25}
      model: powernet
      training: {epochs: 30, batch: 16, optimizer: {type: adamw, lr: 0.02}, select: best, monitor: loss, crops: {samples: 64}}
      variants:
        Power: {}
        Peak: {model: {type: eegnet-kuang, norm-momentum: 0.2, attention: {type: peak-gate, hidden: 3}}}
      """;

  @TempDir Path folder;

  @Test
  void aUsersJarIsListedPlannedAndTrained() throws IOException, InterruptedException {
    buildJar();
    Files.writeString(folder.resolve("own.yaml"), SPEC);
    Launcher launcher = Launcher.in(folder);

    assertThat(launcher.eegsweep("plan", "own.yaml").err()).contains("Unknown type \"powernet\"");
    assertThat(launcher.eegsweep("models", "peak-gate", "--jars", "lab.jar").out())
        .contains("Gates each channel by its peak", "3,840 parameters in basenet", "hidden");

    Launcher.Exit run =
        launcher.eegsweep("run", "own.yaml", "--jars", "lab.jar", "--tracking-uri", "none");
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.err()).doesNotContain("incubator", "Vector API");
    assertThat(Files.readString(folder.resolve("workspace/sweeps/own/report.html")))
        .contains("-bit vectors");
    List<String> lines = Files.readAllLines(folder.resolve("workspace/sweeps/own/results.csv"));
    List<String> columns = List.of(lines.get(0).split(",", -1));
    assertThat(columns)
        .contains("balanced_accuracy", "kappa", "f1_weighted", "specificity_weighted");
    assertThat(lines.subList(1, lines.size()))
        .hasSize(2)
        .allSatisfy(
            line -> {
              String[] row = line.split(",", -1);
              assertThat(row[columns.indexOf("test_examples")])
                  .as("24 trials of 4 crops")
                  .isEqualTo("96");
              assertThat(Double.parseDouble(row[columns.indexOf("accuracy")])).isGreaterThan(0.9);
            });
  }

  private void buildJar() throws IOException {
    Matcher example =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(Needs.root().resolve("docs/extending.md")));
    assertThat(example.find()).isTrue();
    Path source = Files.writeString(folder.resolve("Models.java"), example.group(1));
    Path classes = folder.resolve("classes");
    tool(
        "javac",
        "-cp",
        Needs.root().resolve("spark-jobs/target/eegsweep.jar").toString(),
        "-d",
        classes.toString(),
        source.toString());
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve("org.eegsweep.core.settings.Catalog"), "lab.Models\n");
    tool(
        "jar",
        "--create",
        "--file",
        folder.resolve("lab.jar").toString(),
        "-C",
        classes.toString(),
        ".");
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
