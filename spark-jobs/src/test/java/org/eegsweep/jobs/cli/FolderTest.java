package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on a folder of specs, and {@code plan} without the data. */
class FolderTest {
  @TempDir Path folder;

  @BeforeEach
  void writeSpecs() throws IOException {
    write(
        "_recipe.yaml",
        "data: {dataset: synthetic, subjects: [1]}\nsplit: {type: leave-one-out, by: run}\nmodel: basenet");
    write("a.yaml", "extends: _recipe.yaml\nvariants: {Plain: {}, SE: {model.attention: se}}");
    write("b.YML", "extends: _recipe.yaml\ndata.subjects: [1, 2]");
    write("notes.txt", "not a spec");
    write(".a.yaml", "nor this");
  }

  @Test
  void sharedCellsCountOnce() {
    assertThat(CommandOutput.by("plan", folder).lastLine())
        .startsWith("12 cells in 2 sweeps")
        .endsWith("; 4 more are the same as one of these");
    assertThat(
            CommandOutput.by("status", folder + "/", "--workspace", folder.resolve("w")).lastLine())
        .isEqualTo("12 cells in 2 sweeps: 0 finished, 0 failed, 12 pending");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name: A                    | Cannot have two sweeps named A
          training.epoch: 1          | c.yaml:2: Unknown setting "epoch"
          report.beside: gone.yaml   | c.yaml:2: Cannot find
          report.published: table-1  | _published.yaml
          """)
  void oneBadSpecStopsAllBeforeAnythingIsWritten(String line, String message) throws IOException {
    write("c.yaml", "extends: _recipe.yaml\n" + line);

    CommandOutput exit = CommandOutput.by("run", folder, "--workspace", folder.resolve("w"));

    assertThat(exit.code()).isEqualTo(2);
    assertThat(exit.err()).contains(message);
    assertThat(folder.resolve("w")).doesNotExist();
  }

  @Test
  void aFolderWithNoSpecIsRefused() throws IOException {
    CommandOutput exit = CommandOutput.by("plan", Files.createDirectory(folder.resolve("empty")));

    assertThat(exit.code()).isEqualTo(2);
    assertThat(exit.err()).startsWith("Cannot find a spec in");
  }

  @Test
  void planSaysWhereItLookedBeforeItTakesNominalDataAndRunRefuses() {
    Path spec = Needs.root().resolve("sweeps/eegmmidb.yaml");

    CommandOutput plan = CommandOutput.by("plan", spec, "--data", folder);
    CommandOutput run =
        CommandOutput.by("run", spec, "--data", folder, "--workspace", folder.resolve("w"));

    assertThat(plan.out())
        .contains("there is no folder " + folder.resolve("eegmmidb"))
        .contains("Nominal data: 5 subjects, 450 trials, 64 electrodes at 160 Hz");
    assertThat(plan.lastLine()).startsWith("195 cells").endsWith("on nominal data");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("Cannot find the folder: " + folder.resolve("eegmmidb"));
    assertThat(CommandOutput.by("plan", spec, "--set", "data.path=gone").code()).isEqualTo(2);
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }
}
