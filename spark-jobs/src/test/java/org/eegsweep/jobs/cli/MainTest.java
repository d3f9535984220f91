package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.SweepLock;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands, as far as they go without Spark. */
class MainTest {
  private static final String SPEC =
      """
      data: {dataset: synthetic, subjects: [1]}
      split: {type: leave-one-out, by: run}
      model: basenet
      """;

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void writeSpec() throws IOException {
    Files.writeString(folder.resolve("spec.yaml"), SPEC);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      training: {epoch: 3}                             | Unknown setting "epoch" in training. Did you mean "epochs"?
      training: {epochs: 0}                            | Cannot set training.epochs to "0".
      model.attention: {type: se, reduction: 32}       | Cannot build se: reduction 32 leaves none of 16 channels.
      training: {select: best}                         | Cannot follow training.select without validation data.
      training: {crops: {samples: 300}}                | Cannot crop 300 samples from trials of 256.
      model.last-pool: 14                              | Cannot build the model: last-pool needs 14 steps, and only 13 are left
      seeds: []                                        | Cannot use the seeds [].
      seeds: [1, 1]                                    | Cannot use the seeds [1, 1].
      data.events: {blink: a}                          | Cannot find event blink in the data.
      model: eegnet                                    | Repeated key "model"
      variants: {A: {}, B: {data: {dataset: eegmmidb, path: gone}}} | Cannot find the folder:
      """)
  void aBadSpecIsRefusedAtItsLineBeforeAnythingIsWritten(String line, String message)
      throws IOException {
    Files.writeString(folder.resolve("spec.yaml"), SPEC + line);

    assertThat(onSpec("run")).isEqualTo(2);
    assertThat(err.toString()).contains("spec.yaml:4: " + message).hasLineCount(1);
    assertThat(folder.resolve("workspace")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --set          | training.epochs   | Write it as path=value
      --set          | training.epochs=x | --set training.epochs: Cannot set training.epochs to "x".
      --master       | local[0]          | Cannot use master "local[0]".
      --conf         | epochs=3          | For a spec's setting, use --set.
      --engine       | bigdll            | Did you mean "bigdl"?
      --tracking-uri | sqlite:///a.db    | Cannot track to "sqlite:///a.db".
      --jars         | gone.jar          | Cannot open jar: gone.jar.
      --worksapce    | here              | Cannot read the command line: Unknown option
      """)
  void aBadOptionIsRefused(String option, String value, String message) {
    assertThat(onSpec("run", option, value)).isEqualTo(2);
    assertThat(err.toString()).contains(message).doesNotContain("\tat ");
  }

  @Test
  void aWorkspaceThatCannotBeWrittenIsRefused() {
    assertThat(onSpec("run", "--workspace", folder.resolve("spec.yaml/below").toString()))
        .isEqualTo(2);
    assertThat(err.toString()).startsWith("Cannot use workspace");
  }

  @Test
  void aSweepThatIsRunningIsNotStartedTwice() throws IOException {
    Location sweep =
        Workspace.open(
                folder.resolve("workspace").toString(),
                new org.apache.hadoop.conf.Configuration(false))
            .sweep("spec");
    Closeable lock = SweepLock.take(sweep).orElseThrow();

    assertThat(onSpec("run")).isEqualTo(2);
    assertThat(err.toString()).startsWith("Cannot run spec: it is running already");
    lock.close();
  }

  @Test
  void statusCountsWhatIsPending() {
    assertThat(onSpec("status")).isZero();
    assertThat(out.toString()).endsWith("4 cells: 0 finished, 0 failed, 4 pending\n");
  }

  @Test
  void theDemoPlans() {
    assertThat(execute("plan", Needs.root().resolve("sweeps/demo.yaml").toString())).isZero();
    assertThat(out.toString())
        .startsWith("Synthetic data")
        .containsPattern("\n12 cells in 4 variants, about 0\\.00\\d+ core-hours\n$");
  }

  @Test
  void aFileErrorNamesItsCause() {
    assertThat(Main.describe(new UncheckedIOException(new AccessDeniedException("w/cells"))))
        .isEqualTo("w/cells: Permission denied");
    assertThat(Main.describe(new NoSuchFileException("w/cells")))
        .isEqualTo("w/cells: No such file or directory");
  }

  @Test
  void theRealSweepPlans() {
    assertThat(
            execute(
                "plan",
                Needs.root().resolve("sweeps/eegmmidb.yaml").toString(),
                "--data",
                Needs.shared("data").toString()))
        .isZero();
    assertThat(out.toString())
        .contains("450 trials")
        .containsPattern("\n195 cells in 4 variants and 9 controls, about 0\\.\\d+ core-hours\n$");
  }

  @Test
  void modelsShowsSettingsAndSizes() {
    assertThat(execute("models", "BaseNet")).isZero();
    assertThat(out.toString())
        .contains("3,692 parameters")
        .containsPattern("filters +40 +a whole number");
  }

  @Test
  void verifyGoesOnPastAFileThatItCannotRead() {
    String reference = Needs.shared("golden/models/basenet-se.safetensors").toString();

    assertThat(execute("verify", folder.resolve("spec.yaml").toString(), reference)).isEqualTo(2);
    assertThat(err.toString()).contains("spec.yaml: Cannot read safetensors");
    assertThat(out.toString()).startsWith(reference + ": matches");
  }

  private int onSpec(String command, String... more) {
    Stream<String> usual =
        Stream.of(
            command,
            folder.resolve("spec.yaml").toString(),
            "--workspace",
            folder.resolve("workspace").toString(),
            "--tracking-uri",
            "none");
    return execute(Stream.concat(usual, Stream.of(more)).toArray(String[]::new));
  }

  private int execute(String... args) {
    return Main.execute(
        args, new PrintWriter(out, true), new PrintWriter(err, true), Terminal.Screen.PLAIN);
  }
}
