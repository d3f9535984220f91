package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitCommandTest {
  @TempDir Path folder;

  @Test
  void findsThePatternEventsAndCommonElectrodesAndOverwritesNothing() throws IOException {
    NoiseTables.write(folder.resolve("my eeg/ann/block 1.csv"), "C3", "Cz", "C4", "O1");
    for (String name : List.of("ann/block 2", "bo/block 1", "bo/block 10")) {
      NoiseTables.write(folder.resolve("my eeg/" + name + ".csv"), "C3", "Cz", "C4");
    }
    Files.writeString(folder.resolve("my eeg/README.txt"), "Notes");
    Path spec = folder.resolve("spec.yaml");
    Object[] init = {
      "init", folder.resolve("my eeg"), "-o", spec, "--rate", 128, "--markers", "cue"
    };

    String text = CommandOutput.by(init).result();

    assertThat(spec)
        .content()
        .isEqualTo(text)
        .contains(
            "pattern: \"{subject}/block {run}.csv\"",
            "events: {1: 1, 2: 2}",
            "electrodes: [C3, Cz, C4]",
            "window: [0, 2.0]",
            "by: run");
    assertThat(CommandOutput.by("plan", spec).result())
        .contains("2 subjects, 80 trials", "\n44 cells in 3 variants and 8 controls");
    assertThat(CommandOutput.by(init).err()).contains("it exists");
  }

  @ParameterizedTest
  @CsvSource({
    "eegmmidb, 'S{subject}/S{subject}R{run}.edf'",
    "muse-ssvep, 'data_2017-09-14-21.{run}.csv'"
  })
  void realFoldersGiveSpecsThatPlan(String name, String pattern) {
    Path spec = folder.resolve("spec.yaml");

    assertThat(CommandOutput.by("init", Needs.shared("data/" + name), "-o", spec).result())
        .contains(pattern);
    assertThat(CommandOutput.by("plan", spec).result()).contains(" cells in 3 variants");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    eeg/s1.csv eeg/s2.csv | log/s1.txt log/s2.txt     | event-files: "log/s{subject}.txt"
    s1-a.csv s2-a.csv     | s1-x_log.txt s2-y_log.txt | event-files: "s{subject}-*_log.txt"
    s1.csv s2.csv s3.csv s4.csv | people.txt          | labels: {column: Dx, file: people.txt}
    AD_1.csv AD_2.csv HC_3.csv HC_4.csv | notes.md    | pattern: "{class}_{subject}.csv"
    """)
  void findsClassesThatAreKeptOutsideTheRecordings(String recordings, String others, String setting)
      throws IOException {
    for (String name : recordings.split(" ", -1)) {
      Path file = NoiseTables.write(folder.resolve("study/" + name), "C3", "C4");
      Files.writeString(file, Files.readString(file).replaceAll("(?m),[^,]*$", ""));
    }
    Files.createDirectories(folder.resolve("study/log"));
    for (String name : others.split(" ", -1)) {
      Files.writeString(
          folder.resolve("study/" + name),
          name.startsWith("people")
              ? "subject,Sex,Dx\ns1,f,AD\ns2,m,AD\ns3,f,HC\ns4,m,HC\n"
              : IntStream.range(0, 10)
                  .mapToObj(i -> 3 * i + "," + "ab".charAt(i % 2))
                  .collect(Collectors.joining("\n", "onset,label\n", "\n")));
    }
    Path spec = folder.resolve("spec.yaml");

    assertThat(
            CommandOutput.by("init", folder.resolve("study"), "-o", spec, "--rate", 128).result())
        .contains(setting);
    assertThat(CommandOutput.by("plan", spec).result()).contains(" cells in 3 variants");
  }

  @Test
  void aFolderWithoutRecordingsIsRefused() {
    CommandOutput said = CommandOutput.by("init", folder, "-o", folder.resolve("spec.yaml"));

    assertThat(said.code()).isEqualTo(2);
    assertThat(said.err()).contains("Cannot find a recording");
  }
}
