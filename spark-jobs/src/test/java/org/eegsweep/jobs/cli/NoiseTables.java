package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eegsweep.core.Draws;

/**
 * Writes recordings as CSV: 40 s of noise at 128 Hz, with a cue every 2 s and no column of times.
 */
final class NoiseTables {
  private NoiseTables() {}

  static Path write(Path file, String... electrodes) throws IOException {
    Draws draws = Draws.of(0, String.valueOf(file.getFileName()));
    StringBuilder text = new StringBuilder(String.join(",", electrodes)).append(",cue\n");
    for (int sample = 0; sample < 40 * 128; sample++) {
      Stream.of(electrodes)
          .forEach(unused -> text.append(Math.round(900 * draws.normal()) / 100.0).append(','));
      text.append(sample % 256 == 0 ? 1 + sample / 256 % 2 : 0).append('\n');
    }
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
