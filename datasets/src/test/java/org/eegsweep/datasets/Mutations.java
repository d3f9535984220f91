package org.eegsweep.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Draws;
import org.eegsweep.datasets.formats.Formats;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;

/** Damages a valid file in seeded ways. A reader must give a result or our own error. */
public final class Mutations {
  private static final long MAX_ALLOCATION = 128L << 20;
  private static final String LIKELY = "0123456789-+.e ,;=\"\n\0\u0014\u007f\u0080\u00ff";

  private Mutations() {}

  /** Damages {@code file}, which is {@code recording} or a companion, and reads the recording. */
  public static void check(Path file, Path recording, int rounds) throws IOException {
    check(file, rounds, () -> readAll(Formats.open(DataFile.of(recording.toString(), Specs.CONF))));
  }

  /** Runs {@code reading} on each damaged form of the file, and then puts the file back. */
  public static void check(Path file, int rounds, Runnable reading) throws IOException {
    byte[] valid = Files.readAllBytes(file);
    reading.run();
    // Only a guard against a hang: the rounds take seconds.
    int refused =
        assertTimeoutPreemptively(
            Duration.ofMinutes(5),
            () -> {
              int count = 0;
              for (int seed = 0; seed < rounds; seed++) {
                Files.write(file, mutate(valid, seed));
                count += refuses(reading, seed) ? 1 : 0;
              }
              return count;
            });
    Files.write(file, valid);
    assertThat(refused).as("mutations that were refused").isPositive();
  }

  /** Reads every channel, and checks that it is as long as the header says. */
  public static void readAll(Recording recording) {
    Header header = recording.header();
    double seconds = header.segments().stream().mapToDouble(Header.Segment::duration).sum();
    float[][] values = recording.read(IntStream.range(0, header.channels().size()).toArray());
    for (int c = 0; c < values.length; c++) {
      assertThat(seconds * header.channels().get(c).rate())
          .isCloseTo(values[c].length, within(0.5));
    }
    assertThat(header.events()).allMatch(event -> Double.isFinite(event.onset()));
  }

  private static boolean refuses(Runnable reading, int seed) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    boolean refused = false;
    try {
      reading.run();
    } catch (BadInput e) {
      refused = true;
    } catch (RuntimeException | Error e) {
      throw new AssertionError("Mutation " + seed + " gave " + e, e);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before)
        .as("bytes allocated for mutation %s", seed)
        .isLessThan(MAX_ALLOCATION);
    return refused;
  }

  private static byte[] mutate(byte[] valid, int seed) {
    Draws draws = Draws.of(seed, "mutation");
    if (seed % 10 == 9) {
      return Arrays.copyOf(valid, draws.below(valid.length));
    }
    byte[] bytes = valid.clone();
    for (int n = 1 + draws.below(6); n > 0; n--) {
      // Most formats keep their structure at one of the ends.
      int at = draws.below(Math.min(bytes.length, 256 << (4 * draws.below(5))));
      at = draws.below(4) == 0 ? bytes.length - 1 - at : at;
      int value = n % 2 == 0 ? draws.below(256) : LIKELY.charAt(draws.below(LIKELY.length()));
      int width = draws.below(3) == 0 ? 1 + draws.below(8) : 1;
      Arrays.fill(bytes, at, Math.min(bytes.length, at + width), (byte) value);
    }
    return bytes;
  }
}
