package org.eegsweep.datasets.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.eegsweep.datasets.Mutations;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GdfTest {
  private static final int SAMPLES = 300;

  private final Path file;

  GdfTest(@TempDir Path folder) {
    file = folder.resolve("a.gdf");
  }

  /** Three records of 1 s, with C3 and C4 at 100 Hz. A step is 2 mV, and the minimum is -100. */
  private static byte[] gdf(
      double version, int type, int width, int mode, LongFunction<Long> stored) {
    byte[] bytes = new byte[8000];
    ByteBuffer out = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    boolean second = version >= 1.9;
    out.put(String.format(Locale.ROOT, "GDF %.2f", version).getBytes(StandardCharsets.US_ASCII));
    out.putLong(184, second ? 3 : 768).putLong(236, 3).putInt(252, 2);
    out.putLong(244, version >= 2.21 ? Double.doubleToLongBits(1) : (1L << 32) + 1);
    for (int c = 0; c < 2; c++) {
      out.put(256 + 16 * c, (byte) 'C').put(257 + 16 * c, (byte) ('3' + c));
      out.putShort(second ? 460 + 2 * c : 448 + 8 * c, (short) (second ? 4274 : 'm' + ('V' << 8)));
      out.putDouble(464 + 8 * c, -200).putDouble(480 + 8 * c, 200);
      out.putLong(496 + 8 * c, second ? Double.doubleToLongBits(-100) : -100);
      out.putLong(512 + 8 * c, second ? Double.doubleToLongBits(100) : 100);
      out.putInt(688 + 4 * c, 100).putInt(696 + 4 * c, type);
    }
    out.position(768);
    for (int i = 0; i < 2 * SAMPLES; i++) {
      long bits = stored.apply(i);
      IntStream.range(0, width).forEach(b -> out.put((byte) (bits >> (8 * b))));
    }
    out.putInt(mode + ((version >= 1.94 ? 3 : 100) << 8));
    out.putInt(version >= 1.94 ? Float.floatToIntBits(100) : 3);
    IntStream.of(51, 51, 201).forEach(out::putInt);
    IntStream.of(768, 1023, 32766).forEach(code -> out.putShort((short) code));
    if ((mode & 2) != 0) {
      out.put(new byte[6]).putInt(150).putInt(150).putInt(0);
    }
    return Arrays.copyOf(bytes, out.position() + (mode > 4 ? 24 : 0));
  }

  private Recording open(byte[] bytes) throws IOException {
    return Specs.open(Files.write(file, bytes));
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,-3,-3",
    "2,1,-3,253",
    "3,2,-3,-3",
    "4,2,-3,65533",
    "5,4,-3,-3",
    "6,4,-3,4294967293",
    "7,8,-3,-3",
    "8,8,-3,1.8446744e19",
    "279,3,-3,-3",
    "535,3,-3,16777213",
    "16,4,0x3FC00000,1.5",
    "17,8,0x3FF8000000000000,1.5"
  })
  void readsEverySampleType(int type, int width, long bits, double steps) throws IOException {
    float[] x = open(gdf(2.2, type, width, 1, i -> bits)).read(new int[] {1})[0];
    assertThat(x).hasSize(SAMPLES);
    assertThat((double) x[SAMPLES - 1]).isCloseTo(2000 * steps, withinPercentage(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"1.25,1", "1.25,3", "1.92,3", "1.99,3", "2.20,1", "2.51,5", "2.51,7"})
  void readsEveryVersionAndMode(double version, int mode) throws IOException {
    Recording recording = open(gdf(version, 3, 2, mode, i -> 1L));
    double duration = mode % 4 == 3 ? 1.5 : 0;
    assertThat(recording.header().channels()).contains(new Header.Channel("C4", "mV", 100));
    assertThat(recording.read(new int[] {0})[0]).containsOnly(2000);
    assertThat(recording.header().events())
        .containsExactly(
            new Header.Event(0.5, "768", duration, true),
            new Header.Event(0.5, "1023", duration, true),
            new Header.Event(2, "32766").flagged());
  }

  @Test
  void theMinimumIsAGapOnlyWhereAllChannelsStayThere() throws IOException {
    // C3 alone is clipped in the first record, and both are missing in the second.
    float[] x =
        open(gdf(1.99, 3, 2, 3, i -> i < 100 || i / 200 == 1 ? -100L : 1L)).read(new int[] {0})[0];
    assertThat(Arrays.copyOfRange(x, 0, 100)).containsOnly(-200_000);
    assertThat(IntStream.range(0, SAMPLES).filter(i -> Float.isNaN(x[i])).toArray())
        .containsExactly(IntStream.range(100, 200).toArray());
  }

  @Test
  void aFileThatIsCutShortGivesWhatIsWhole() throws IOException {
    byte[] bytes = gdf(2.2, 3, 2, 3, i -> 1L);
    Header inEvents = open(Arrays.copyOf(bytes, bytes.length - 1)).header();
    assertThat(inEvents.labels()).containsExactly("768", "1023", "32766");
    assertThat(inEvents.warnings()).singleElement().asString().contains("a.gdf is cut short");
    Header inRecords = open(Arrays.copyOf(bytes, 1200)).header();
    assertThat(inRecords.segments()).containsExactly(new Header.Segment(0, 1));
    assertThat(inRecords.warnings()).singleElement().asString().contains("1 of its 3 records");
  }

  @Test
  void namesWhatIsWrong() {
    byte[] bytes = gdf(2.2, 3, 2, 3, i -> 1L);
    Map.of(
            "cut off within its first record", Arrays.copyOf(bytes, 800),
            "unknown sample type 99", gdf(2.2, 99, 2, 3, i -> 1L),
            "unknown mode 4", gdf(2.2, 3, 2, 4, i -> 1L))
        .forEach(
            (why, damaged) ->
                assertThatThrownBy(() -> open(damaged)).hasMessageContainingAll("a.gdf", why));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.25, 2.51})
  void mutationsGiveAResultOrOurOwnError(double version) throws IOException {
    Files.write(file, gdf(version, 3, 2, 3, i -> i / 200 == 1 ? -100 : i % 50));
    Mutations.check(file, file, 1000);
  }
}
