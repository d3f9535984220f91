package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A folder of specs through the launcher, with the local MLflow server. */
class FolderIT {
  @Test
  void eachSweepHasItsExperimentOnOneServer(@TempDir Path folder) throws Exception {
    Path specs = Files.createDirectory(folder.resolve("specs"));
    Files.writeString(
        specs.resolve("a.yaml"),
        """
        data: {dataset: synthetic, subjects: [1]}
        split: {type: fixed, test: {run: 4}}
        model: basenet
        training: {epochs: 1}
        """);
    Files.writeString(
        specs.resolve("b.yaml"),
        "extends: a.yaml\nvariants: {Plain: {}, SE: {model.attention: se}}");

    Launcher.Exit run = Launcher.in(folder).eegsweep("run", "specs");

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.err()).contains("Training 2/2").doesNotContain("Cannot log");
    List<MatchResult> pages =
        Pattern.compile("MLflow: (\\S+)/#/experiments/(\\d+)")
            .matcher(run.out())
            .results()
            .toList();
    assertThat(pages).hasSize(2);
    assertThat(pages.get(0).group(1)).isEqualTo(pages.get(1).group(1));
    assertThat(pages.get(0).group(2)).isNotEqualTo(pages.get(1).group(2));
    assertThat(Files.readAllLines(folder.resolve("workspace/sweeps/a/results.csv"))).hasSize(2);
    assertThat(Files.readAllLines(folder.resolve("workspace/sweeps/b/results.csv"))).hasSize(3);
  }
}
