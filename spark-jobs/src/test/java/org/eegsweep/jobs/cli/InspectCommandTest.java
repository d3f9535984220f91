package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final Path file;

  InspectCommandTest(@TempDir Path folder) throws IOException {
    file =
        Files.writeString(
            folder.resolve("é 1:2.csv"), "C3 (mV),C4,cue\n1,NaN,\n3,NaN,left\n,NaN,\n");
  }

  private int inspect(String... options) {
    String[] args =
        Stream.concat(Stream.of("inspect", file.toString()), Stream.of(options))
            .toArray(String[]::new);
    return Main.execute(
        args, new PrintWriter(out, true), new PrintWriter(err, true), Terminal.Screen.detect());
  }

  @Test
  void writesValidJsonEvenWithoutSamples() throws IOException {
    assertThat(inspect("--json", "--rate", "10", "--markers", "cue")).isZero();
    String expected =
        """
        {"rate": 10.0, "samples": 3, "events": [{"onset": 0.1, "label": "left"}], "channels": [
          {"name": "C3", "mean": 2000.0, "std": 1000.0}, {"name": "C4", "mean": null, "std": null}]}
        """;
    ObjectMapper mapper = new ObjectMapper();
    assertThat(mapper.readTree(out.toString())).isEqualTo(mapper.readTree(expected));
    assertThat(err.toString()).contains("Channel C4 has the unknown unit");
  }

  @Test
  void showsATable() {
    assertThat(inspect("--rate", "100", "--markers", "cue")).isZero();
    assertThat(out.toString())
        .startsWith("Rate: 100 Hz. Samples: 3.")
        .containsPattern("C3 +eeg +100 +mV +2000 +1000 +1")
        .containsPattern("left +1 +0.01");
  }

  @Test
  void refusesAFileWithNoRate() {
    assertThat(inspect()).isEqualTo(Main.BAD_INPUT);
    assertThat(err.toString()).contains("Set rate");
    assertThat(out.toString()).isEmpty();
  }
}
