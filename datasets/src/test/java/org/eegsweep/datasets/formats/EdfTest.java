package org.eegsweep.datasets.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Draws;
import org.eegsweep.datasets.EdfFile;
import org.eegsweep.datasets.Mutations;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.Units;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdfTest {
  private final Path folder;

  EdfTest(@TempDir Path folder) {
    this.folder = folder;
  }

  @ParameterizedTest
  @CsvSource({"uV,-3", "µV,-3", "Âµv,-3", "mV,-3000", "V,-3000000", "nV,-0.003"})
  void givesMicrovolts(String unit, float expected) throws IOException {
    Recording recording = open(new EdfFile(1).channel("Cz", unit, 2, i -> -3).bytes());
    assertThat(recording.read(new int[] {0})[0]).containsExactly(expected, expected);
    assertThat(Units.microvolts(recording.header().channels().get(0).unit())).isPresent();
  }

  @Test
  void countsWholeRecordsWhenTheHeaderDoesNot() throws IOException {
    byte[] bytes = EdfFile.usual().claiming("-1").bytes();
    float[] x = open(Arrays.copyOf(bytes, bytes.length - 7)).read(new int[] {1})[0];
    assertThat(x).hasSize(900).endsWith(-899);
  }

  @Test
  void aFileThatIsCutShortGivesItsWholeRecords() throws IOException {
    byte[] bytes = EdfFile.usual().bytes();
    Recording recording = open(Arrays.copyOf(bytes, bytes.length - 1));
    assertThat(recording.read(new int[] {0})[0]).hasSize(900);
    assertThat(recording.header().warnings())
        .singleElement()
        .asString()
        .contains("a.edf is cut short: only 9 of its 10 records");
  }

  @Test
  void fieldsThatAreNotUsedRefuseNothing() throws IOException {
    String text =
        new String(
            EdfFile.usual().channel("SpO2", "%", 1, i -> 97).claiming("").bytes(),
            StandardCharsets.ISO_8859_1);
    String loose =
        "EDF v1.0"
            + text.substring(8)
                .replace("01.01.20", "today   ")
                .replaceFirst("((-32768  ){2})-32768  ", "$1unknown ");
    assertThat(open(loose.getBytes(StandardCharsets.ISO_8859_1)).read(new int[] {0})[0])
        .hasSize(1000)
        .endsWith(999);
  }

  @Test
  void anAnnotationThatFollowsItsRecordsTimeWithNoNulHasItsOwnTime() throws IOException {
    String text = new String(EdfFile.usual().bytes(), StandardCharsets.ISO_8859_1);
    String joined =
        text.replace(
            "\u0014\u0014\0+5.0\u00150.5\u0014B\u0014", "\u0014\u0014+5.0\u00150.5\u0014B\u0014\0");
    assertThat(joined).isNotEqualTo(text);
    assertThat(open(joined.getBytes(StandardCharsets.ISO_8859_1)).header().events())
        .extracting(Header.Event::onset)
        .containsExactly(1.0, 5.0);
  }

  @Test
  void readsOneChannelOfWideRecords() throws IOException {
    EdfFile file = new EdfFile(3).channel("A", "uV", 9000, i -> 1).channel("B", "uV", 2, i -> i);
    assertThat(open(file.bytes()).read(new int[] {1})[0]).containsExactly(0, 1, 2, 3, 4, 5);
  }

  @Test
  void timesEventsFromTheFirstSample() throws IOException {
    Header header = open(EdfFile.usual().delay(0, 0.25).event(2, "größer").bytes()).header();
    assertThat(header.events())
        .containsExactly(
            new Header.Event(0.75, "A", 0.5, false),
            new Header.Event(1.75, "größer", 0.5, false),
            new Header.Event(4.75, "B", 0.5, false));
  }

  @Test
  void annotationsAndATriggerChannelAreBothEventsAndATwinCountsOnce() throws IOException {
    EdfFile file =
        new EdfFile(4).channel("STI 014", "", 10, i -> i == 5 || i / 2 == 12 ? i / 5 : 0);
    assertThat(open(file.delay(2, 10).bytes()).header().events())
        .containsExactly(
            new Header.Event(0.5, "1"), new Header.Event(12.4, "4"), new Header.Event(12.5, "5"));
    assertThat(open(file.event(1, "A").event(0.5, "1").bytes()).header().events())
        .extracting(Header.Event::label)
        .containsExactly("1", "A", "4", "5");
  }

  @Test
  void mutatedBdfGivesAResultOrOurOwnError() throws IOException {
    byte[] valid =
        Files.readAllBytes(Needs.shared("data/formats/mne-python/edf/test_bdf_stim_channel.bdf"));
    Path file = Files.write(folder.resolve("a.bdf"), valid);
    Mutations.check(file, file, 600);
  }

  @Test
  void namesWhatIsWrong() {
    byte[] bytes = EdfFile.usual().bytes();
    Map.of(
            "cut off within its first record", Arrays.copyOf(bytes, 1100),
            "cut off within its header", Arrays.copyOf(bytes, 300),
            "number of records is \"ten\"", EdfFile.usual().claiming("ten").bytes(),
            "record 4 starts before", EdfFile.usual().delay(3, -1).bytes(),
            "not a recording in a known format", new byte[0])
        .forEach(
            (why, damaged) ->
                assertThatThrownBy(() -> open(damaged))
                    .isInstanceOf(BadInput.class)
                    .hasMessageContainingAll("a.edf", why));
  }

  @Test
  void mutationsGiveTrialsOrOurOwnError() throws IOException {
    byte[] valid = EdfFile.usual().delay(4, 0.5).bytes();
    String settings =
        "dataset: files, path: '%s', window: [0, 1], filter: {high: 20}".formatted(folder);
    String likely = "0123456789-+.e \0\u0014";
    int refused = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Draws draws = Draws.of(seed, "mutation");
      byte[] bytes = valid.clone();
      for (int n = 0; n < 8; n++) {
        bytes[draws.below(seed % 2 == 0 ? 1024 : bytes.length)] =
            (byte) (n % 2 == 0 ? likely.charAt(draws.below(likely.length())) : draws.below(256));
      }
      Files.write(folder.resolve("a.edf"), bytes);
      try {
        assertThat(Specs.trials(settings)).isNotEmpty();
      } catch (BadInput e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 1400);
  }

  private Recording open(byte[] bytes) throws IOException {
    return Specs.open(Files.write(folder.resolve("a.edf"), bytes));
  }
}
