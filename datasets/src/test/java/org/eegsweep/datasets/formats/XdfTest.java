package org.eegsweep.datasets.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.eegsweep.core.Draws;
import org.eegsweep.datasets.MneFiles;
import org.eegsweep.datasets.Mutations;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class XdfTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> realFilesEqualPyxdf() {
    List<Path> files =
        Stream.of("minimal", "clock_resets", "empty_streams")
            .map(name -> Needs.shared("data/formats/xdf/" + name + ".xdf"))
            .toList();
    MneFiles pyxdf = MneFiles.of("xdf", files.toArray(Path[]::new));
    return files.stream()
        .map(file -> DynamicTest.dynamicTest(file.toFile().getName(), () -> check(file, pyxdf)));
  }

  private static void check(Path file, MneFiles pyxdf) throws IOException {
    Recording recording = Specs.open(file);
    Header header = recording.header();
    JsonNode expected = pyxdf.header(file.toFile().getName());
    double rate = header.fastestRate();
    pyxdf.assertSignal(file.toFile().getName(), Specs.signals(recording), 0);
    assertThat(rate).isCloseTo(expected.get("rate").asDouble(), within(1e-5 * rate));
    assertThat(header.segments()).hasSize(expected.get("starts").size());
    for (int s = 0; s < header.segments().size(); s++) {
      assertThat(header.segments().get(s).onset())
          .isCloseTo(expected.get("starts").get(s).asDouble(), within(0.5 / rate));
    }
    assertThat(header.events()).hasSize(expected.get("events").size());
    for (int i = 0; i < header.events().size(); i++) {
      Header.Event event = header.events().get(i);
      JsonNode wanted = expected.get("events").get(i);
      double seconds = wanted.get(1).asDouble();
      assertThat(event.label()).isEqualTo(wanted.get(2).asText());
      if (seconds < 0 || seconds > expected.get("end").asDouble()) {
        assertThat(event.onset()).isCloseTo(seconds, within(1e-4));
      } else {
        double sample =
            rate
                * header.segments().stream()
                    .mapToDouble(
                        segment ->
                            Math.max(
                                0, Math.min(segment.duration(), event.onset() - segment.onset())))
                    .sum();
        assertThat(sample).isCloseTo(wanted.get(0).asDouble(), within(0.01));
      }
    }
  }

  @Test
  void markersOnAnotherClockMeetTheirSamplesDespiteJitterAndDrift() throws IOException {
    Files.write(folder.resolve("a.xdf"), study());

    assertThat(Specs.trials(Specs.files(folder, "markers: cues, window: [0, 1]")))
        .extracting(trial -> trial.inputs().get(0)[0])
        .containsExactly(100f, 300f, 500f, 700f);
    assertThat(Specs.survey(Specs.files(folder, "markers: cues, window: [0, 1]")).preprocessing())
        .extracting(Preprocessing::rate, Preprocessing::electrodes)
        .containsExactly(100.0, List.of("C3"));
  }

  @Test
  void streamsAreChosenByName() throws IOException {
    Files.write(folder.resolve("a.xdf"), study());
    String settings = "events: {a: x, b: y}, window: [0, 1]";

    assertThat(Specs.survey(Specs.files(folder, settings)).warnings())
        .anyMatch(warning -> warning.contains("\"cues/a\", \"keys/a\""));
    assertThat(Specs.classes(Specs.files(folder, "events: {cues/a: x, b: y}, window: [0, 1]")))
        .containsExactly("x", "y", "x", "y");
    assertThat(
            Specs.trials(Specs.files(folder, settings + ", stream: second"))
                .get(0)
                .inputs()
                .get(0)[0])
        .isEqualTo(-100);
    assertThat(
            Specs.survey(Specs.files(folder, settings + ", stream: second"))
                .sources()
                .get(0)
                .identity())
        .isNotEqualTo(Specs.survey(Specs.files(folder, settings)).sources().get(0).identity());
    assertThatThrownBy(() -> Specs.survey(Specs.files(folder, settings + ", stream: third")))
        .hasMessageContaining("Set stream to one of: first, second");
  }

  @Test
  void aPackedFileThatIsCutShortGivesItsWholeChunks() throws IOException {
    byte[] bytes = study();
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.xdfz")))) {
      out.write(bytes, 0, bytes.length - 9);
    }

    assertThat(Specs.open(folder.resolve("a.xdfz")).header().warnings())
        .anyMatch(warning -> warning.contains("a.xdfz is cut short"));
    assertThat(Specs.signals(Specs.open(folder.resolve("a.xdfz"))).get(0)).hasSize(1000);
  }

  @Test
  void mutationsGiveAResultOrOurOwnError() throws IOException {
    Path file = Files.write(folder.resolve("a.xdf"), study());
    Mutations.check(file, file, 1500);
  }

  /**
   * Two amplifiers that count their samples up and down, on a clock that is 0.2% slow, and two
   * streams of markers, whose clock is 500 s behind.
   */
  private static byte[] study() {
    ByteBuffer out =
        ByteBuffer.allocate(1 << 16)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("XDF:".getBytes(StandardCharsets.US_ASCII));
    String channels =
        "<desc><channels><channel><label>C3</label><unit>microvolts</unit></channel><channel><label>X</label><type>EOG</type></channel></channels></desc>";
    for (int id : new int[] {2, 1}) {
      header(out, id, id == 1 ? "first" : "second", "EEG", 2, 100, "int16", channels);
      Draws draws = Draws.of(id, "jitter");
      chunk(
          out,
          3,
          id,
          content -> {
            content.put((byte) 4).putInt(1000);
            for (int i = 0; i < 1000; i++) {
              content
                  .put((byte) 8)
                  .putDouble(1000 + i * 0.01002 + 0.008 * draws.normal())
                  .putShort((short) (id == 1 ? i : -i))
                  .putShort((short) 0);
            }
          });
    }
    header(out, 3, "cues", "Markers", 1, 0, "string", "<desc>R & D</desc>");
    header(out, 4, "keys", "Markers", 1, 0, "string", "");
    for (int id : new int[] {3, 4}) {
      // The third measurement was delayed.
      IntStream.range(0, 6)
          .forEach(
              i ->
                  chunk(
                      out,
                      4,
                      id,
                      content -> content.putDouble(500 + 2 * i).putDouble(i == 2 ? 500.2 : 500)));
    }
    IntStream.range(0, 4)
        .forEach(i -> marker(out, 3, 500 + 1.002 * (1 + 2 * i), i % 2 == 0 ? 'a' : 'b'));
    marker(out, 4, 502, 'a');
    return Arrays.copyOf(out.array(), out.position());
  }

  private static void marker(ByteBuffer out, int id, double time, char label) {
    chunk(
        out,
        3,
        id,
        content ->
            content.put(new byte[] {1, 1, 8}).putDouble(time).put(new byte[] {1, 1, (byte) label}));
  }

  private static void header(
      ByteBuffer out,
      int id,
      String name,
      String type,
      int count,
      int rate,
      String format,
      String more) {
    String xml =
        "<info><name>%s</name><type>%s</type><channel_count>%s</channel_count><nominal_srate>%s</nominal_srate><channel_format>%s</channel_format>%s</info>";
    chunk(
        out,
        2,
        id,
        content ->
            content.put(
                xml.formatted(name, type, count, rate, format, more)
                    .getBytes(StandardCharsets.UTF_8)));
  }

  private static void chunk(ByteBuffer out, int kind, int id, Consumer<ByteBuffer> content) {
    int start = out.put((byte) 4).putInt(0).position();
    content.accept(out.putShort((short) kind).putInt(id));
    out.putInt(start - 4, out.position() - start);
  }
}
