package org.eegsweep.datasets.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Draws;
import org.eegsweep.datasets.Mutations;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFormatTest {
  private static final String CLEAN = table(400, i -> i / 256.0);

  private final Path file;

  CsvFormatTest(@TempDir Path folder) {
    file = folder.resolve("a.csv");
  }

  /** C3 counts rows from 0.5, and there are events at rows 64 and 128, the second held. */
  private static String table(int rows, IntToDoubleFunction time) {
    StringBuilder text = new StringBuilder("time,C3 (µV),C4 [mV],marker\n");
    for (int i = 0; i < rows; i++) {
      int marker = i == 64 ? 1 : i / 4 == 32 ? 2 : 0;
      text.append(
          String.format(
              Locale.ROOT, "%.3f,%.3f,-1.250,%d\n", time.applyAsDouble(i), i + 0.5, marker));
    }
    return text.toString();
  }

  private Recording open(String text) throws IOException {
    return Specs.open(Files.writeString(file, text));
  }

  private Recording open(String text, ReadOptions options) throws IOException {
    return Formats.open(DataFile.of(Files.writeString(file, text).toString(), Specs.CONF), options);
  }

  static Stream<Arguments> forms() {
    String semicolons = CLEAN.replace(',', ';').replace('.', ',');
    Stream<Arguments> encodings =
        Stream.of("UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252")
            .map(name -> Arguments.of(name, CLEAN));
    Stream<String> texts =
        Stream.of(
            CLEAN,
            "\uFEFF" + CLEAN,
            semicolons,
            "sep=;\n" + semicolons,
            semicolons.replace(';', '\t'),
            semicolons.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
            CLEAN.replace(",", " , "),
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace("\n", "\r"),
            CLEAN.replace("\n", ",\n"),
            CLEAN.replace("\n", "\n\n,,,\n"),
            "# a note, of 1, 2\nMy study,,,\nSubject,12,,\n\n" + CLEAN,
            "# " + CLEAN,
            CLEAN.replace("time,C3 (µV),C4 [mV],marker", "time,C3,C4,marker\ns,µV,mV,"),
            CLEAN.replaceAll(",(\\d)\n", ",$1.0\n"),
            CLEAN.replace(",0\n", ",\n"),
            CLEAN.replace("marker\n", "marker\n-,-,-,-\n"),
            CLEAN.replace("\n0.000,", "\n#DIV/0!,").replace("\n0.125,", "\n#N/A,"),
            CLEAN.strip(),
            CLEAN + "1.563,40",
            CLEAN + "1.563,400.500,-1.250,");
    return Stream.concat(encodings, texts.map(text -> Arguments.of("UTF-8", text)));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("forms")
  void readsTheSameHoweverItWasSaved(Charset charset, String text) throws IOException {
    Recording recording = Specs.open(Files.writeString(file, text, charset));
    assertThat(recording.header().channels())
        .containsExactly(new Header.Channel("C3", "µV", 256), new Header.Channel("C4", "mV", 256));
    assertThat(recording.header().segments()).containsExactly(new Header.Segment(0, 400 / 256.0));
    assertThat(recording.header().events())
        .containsExactly(new Header.Event(0.25, "1"), new Header.Event(0.5, "2"));
    float[][] values = recording.read(new int[] {0, 1});
    assertThat(values[0]).hasSize(400).startsWith(0.5f, 1.5f).endsWith(399.5f);
    assertThat(values[1]).containsOnly(-1250);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,1,2\n0,5,6\n0.01,7,8\n",
        "# fs=100\n,0,1\n0,5,6\n1,7,8\n",
        "# fs=100\n5 6\n7 8\n"
      })
  void readsColumnsThatHaveOnlyNumbers(String text) throws IOException {
    assertThat(open(text).read(new int[] {0, 1})).isEqualTo(new float[][] {{5, 7}, {6, 8}});
  }

  @Test
  void emptyCellsAndNanAreGaps() throws IOException {
    float[] x =
        open(CLEAN.replace(",1.500,", ",,").replace(",2.500,", ",NaN,")).read(new int[] {0})[0];
    assertThat(Arrays.copyOf(x, 4)).isEqualTo(new float[] {0.5f, Float.NaN, Float.NaN, 3.5f});
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 128, 173, 250, 256, 500, 512, 800, 1000, 1024, 2048})
  void roundedStampsGiveTheRateAndNoGap(double rate) throws IOException {
    Header header = open(table(3000, i -> 1.7e9 + i / rate)).header();
    assertThat(header.channels().get(0).rate()).isEqualTo(rate);
    assertThat(header.segments()).hasSize(1);
  }

  @Test
  void aLastingJumpIsAGapAndJitterIsNot() throws IOException {
    Header steady = open(table(400, i -> (i < 100 ? i : i + 1) / 256.0)).header();
    assertThat(steady.segments())
        .extracting(Header.Segment::onset)
        .containsExactly(0.0, 101 / 256.0);
    assertThat(steady.events()).extracting(Header.Event::onset).containsExactly(0.25, 129 / 256.0);
    Draws draws = Draws.of(0, "jitter");
    int[] late = IntStream.range(0, 500).map(packet -> draws.below(20)).toArray();
    Header jittery =
        open(table(6000, i -> (i < 3000 ? i : i + 36) / 256.02 + late[i / 12] / 1e3)).header();
    assertThat(jittery.segments())
        .extracting(Header.Segment::duration)
        .containsExactly(3000 / 256.0, 3000 / 256.0);
  }

  @Test
  void takesTheRateAndTheMarkersFromACommentOrTheSpec() throws IOException {
    String text = "C3,C4,cue\n1,2,\n3,4,left\n5,6,\n";
    assertThat(open("# Sampling rate: 50 Hz\n" + text).header().channels())
        .extracting(Header.Channel::rate)
        .containsOnly(50.0);
    assertThat(open(text, new ReadOptions(Optional.of(10.0), Optional.of("Cue"))).header().events())
        .containsExactly(new Header.Event(0.1, "left"));
    assertThatThrownBy(() -> open(text, new ReadOptions(Optional.empty(), Optional.of("x"))))
        .hasMessageContaining("Set markers to one of: C3, C4, cue.");
  }

  @Test
  void namesWhatIsWrongOrAmbiguous() {
    Map.of(
            "has no usable time stamps. Set rate", "C3,C4\n1,2\n3,4\n",
            "4.0 apart, in an unknown unit", "time,C3\n0,1\n4,1\n8,1\n",
            "If its numbers have decimal commas", CLEAN.replace('.', ','),
            "decimal mark", "C3,C4\n\"1,234\",2\n\"5,678\",4\n",
            "\"x\" in column C3 is no number", CLEAN.replace(",1.500,", ",x,"),
            "it has 2 cells", CLEAN.replace(",1.500,-1.250,0", ",1.5"),
            "no rows of numbers", "time,C3\n")
        .forEach(
            (why, text) ->
                assertThatThrownBy(() -> open(text))
                    .isInstanceOf(BadInput.class)
                    .hasMessageContainingAll("a.csv", why));
  }

  @ParameterizedTest
  @ValueSource(strings = {"OpenBCI-sampleData-1", "OpenBCI_GUI-v6"})
  void readsOpenBci(String name) {
    Recording recording =
        Specs.open(Needs.shared("data/formats/openbci/" + name + "-blinks-jawClench-alpha.txt"));
    assertThat(recording.header().channels().stream().filter(c -> c.role() == Header.Role.EEG))
        .hasSize(8)
        .startsWith(new Header.Channel("EXG Channel 0", "µV", 250));
    assertThat(recording.header().segments()).containsExactly(new Header.Segment(0, 22490 / 250.0));
    assertThat(recording.read(new int[] {7})[0]).startsWith(1740.11f).endsWith(-6470.99f);
  }

  @Test
  void readsMuseMonitor() throws IOException {
    List<String> lines =
        new ArrayList<>(
            Files.readAllLines(Needs.shared("data/formats/eeglab/testmusemonitor.csv")));
    lines.add(3, "2017-11-02 12:33:06.500" + ",".repeat(38) + "/muse/elements/blink");
    Header header = open(String.join("\n", lines)).header();
    assertThat(header.channels().stream().filter(c -> c.role() == Header.Role.EEG))
        .extracting(Header.Channel::name)
        .containsExactly("RAW_TP9", "RAW_AF7", "RAW_AF8", "RAW_TP10", "AUX_RIGHT");
    assertThat(header.labels()).containsExactly("/muse/elements/blink");
    assertThat(header.segments()).hasSize(1);
    assertThat(header.segments().get(0).duration() * header.channels().get(0).rate())
        .isCloseTo(26, within(1e-9));
  }

  @Test
  void museSsvepHas192TrialsAt256Hz() {
    DataSurvey survey =
        Specs.data(
                "dataset: files, pattern: 'data_{run}.csv', events: {1: a, 2: b}, window: [0.5, 3]")
            .survey(Optional.of(Needs.shared("data/muse-ssvep").toString()));
    assertThat(survey.sources()).hasSize(6);
    assertThat(survey.preprocessing().rate()).isEqualTo(256);
    assertThat(survey.preprocessing().shapes()).containsExactly(List.of(5, 640));
    assertThat(survey.trials()).hasSize(192);
    assertThat(survey.dropped()).isEqualTo(Map.of("runs past the end", 5));
    assertThat(survey.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "%OpenBCI Raw EEG Data\n%Sample Rate = 250.0 Hz\n#=\n"})
  void mutationsGiveAResultOrOurOwnError(String preamble) throws IOException {
    String text = table(70, i -> i / 250.0);
    Files.writeString(
        file,
        preamble.isEmpty()
            ? text
            : preamble + text.substring(text.indexOf('\n')).replace(",0\n", ",1,2,12:00:53.329\n"));
    Mutations.check(file, file, 400);
  }
}
