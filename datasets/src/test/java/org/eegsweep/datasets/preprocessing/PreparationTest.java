package org.eegsweep.datasets.preprocessing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.EdfFile;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Header.Event;
import org.eegsweep.datasets.signal.Bicubic;
import org.eegsweep.datasets.trials.OptionalSteps;
import org.eegsweep.datasets.trials.PreparedRecording;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.TrialInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PreparationTest {
  private static final Event[] CUES = {new Event(1, "A"), new Event(4, "B"), new Event(7, "A")};

  private static InMemoryRecording tenSeconds(IntToDoubleFunction value, Event... events) {
    return InMemoryRecording.of(InMemoryRecording.signal(1000, value), List.of(10.0), events);
  }

  private static float[] values(PreparedRecording prepared, int example) {
    return prepared.trials().get(example).inputs().get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "64", "50", "250"})
  void nothingCrossesNan(String rate) {
    PreparedRecording prepared =
        tenSeconds(i -> i < 450 ? 7 : i == 450 ? Double.NaN : 9000, CUES)
            .prepare("window: [0, 3], filter: {high: 10}, resample: " + rate);
    assertThat(prepared.dropped()).isEqualTo(Map.of("touches a gap", 1));
    assertThat(prepared.lost()).extracting(TrialInfo::trial).containsExactly(1);
    assertThat(values(prepared, 0)).containsOnly(new float[] {7}, within(1e-3f));
    assertThat(values(prepared, 1)).containsOnly(new float[] {9000}, within(1e-2f));
  }

  @ParameterizedTest
  @CsvSource({"99,0", "100,1", "199,1", "200,0"})
  void aTrialTouchesAGapOnlyWithItsOwnSamples(int gap, int lost) {
    for (String rate : List.of("none", "37", "250")) {
      InMemoryRecording made = tenSeconds(i -> i == gap ? Double.POSITIVE_INFINITY : i, CUES);
      assertThat(made.prepare("window: [0, 1], resample: " + rate).lost()).hasSize(lost);
    }
  }

  @Test
  void rejectsInMicrovoltsBeforeFiltering() {
    InMemoryRecording made = tenSeconds(i -> i == 450 ? -0.75 : i == 150 ? 0.74 : 0, CUES);
    String settings = "window: [0, 2], filter: {high: 5}, resample: 50, reject: 750";
    assertThat(made.prepare(settings).dropped()).isEmpty();
    assertThat(made.prepare(settings + ", units: mV").dropped())
        .isEqualTo(Map.of("reaches the amplitude limit", 1));
  }

  @Test
  void cuesOnOneSampleGiveOneTrialOrNone() {
    InMemoryRecording made =
        tenSeconds(
            i -> i,
            new Event(1, "start"),
            new Event(1, "A"),
            new Event(1.001, "A"),
            new Event(3, "A"),
            new Event(3, "B"),
            new Event(5, "B", 0, true));
    PreparedRecording kept = made.prepare("window: [0, 1]");
    assertThat(kept.trials()).extracting(t -> t.info().trial()).containsExactly(0, 4);
    assertThat(kept.dropped())
        .containsEntry("repeats a cue on the same sample", 1)
        .containsEntry("shares its sample with a cue of another class", 2);
    assertThat(made.prepare("window: [0, 1], artifacts: drop").dropped())
        .containsEntry("is flagged as an artifact", 1);
  }

  @Test
  void roundsTheCueAndEachEndAsMneDoes() {
    PreparedRecording prepared =
        tenSeconds(i -> i, new Event(1.125, "A")).prepare("window: [0.125, 0.375]");
    assertThat(values(prepared, 0)).hasSize(38 - 12).startsWith(112 + 12);
  }

  @Test
  void slidesOverWholeTrialsOfDifferingLengths() {
    InMemoryRecording made =
        InMemoryRecording.of(
            InMemoryRecording.signal(600, i -> i),
            List.of(2.0, 3.5, 0.5),
            new Event(0, "A", 2, false),
            new Event(2, "B", 3.5, false),
            new Event(5.5, "A", 0.5, false));
    PreparedRecording prepared = made.prepare("sliding: {length: 1, step: 0.8}");
    assertThat(prepared.trials())
        .extracting(t -> (int) t.inputs().get(0)[0])
        .containsExactly(0, 80, 200, 280, 360, 440);
    assertThat(prepared.dropped()).isEqualTo(Map.of("is shorter than a sliding window", 1));
    assertThat(made.prepare("window: [2.5, 3]").trials())
        .extracting(t -> t.info().label())
        .containsExactly(1);
    assertThatThrownBy(() -> made.prepare("sliding: none"))
        .hasMessageContaining("from 0.5 to 3.5 s");
  }

  @Test
  void aTrialThatCameCutKeepsWhatLedUpToItsCue() {
    InMemoryRecording continuous =
        InMemoryRecording.of(
            InMemoryRecording.signal(200, i -> i),
            List.of(1.0, 1.0),
            new Event(0.2, "A", 0.8, false),
            new Event(1.2, "B", 0.8, false));
    InMemoryRecording made =
        new InMemoryRecording(
            continuous.header().withForm(Header.Form.EPOCHED), continuous.signals());
    assertThat(values(continuous.prepare(""), 1)).hasSize(80).startsWith(120);
    assertThat(values(made.prepare(""), 1)).hasSize(100).startsWith(100);
    assertThat(made.prepare("resample: 62.5").trials()).hasSize(2);
  }

  @Test
  void everyWindowIsScaledByItsTrialsBaseline() {
    InMemoryRecording made = tenSeconds(i -> i == 399 ? -4 : i < 400 ? 1 : 10, new Event(1, "A"));
    PreparedRecording prepared =
        made.prepare("window: [3, 6], sliding: 1, standardize: baseline-max");
    assertThat(prepared.trials()).hasSize(3);
    assertThat(values(prepared, 2)).containsOnly(2.5f);
  }

  @Test
  void mapsTheEntropyOfEachBandAndSlice() {
    Header header =
        new Header(
            "made",
            List.of(new Header.Channel("Cz", "uV", 200), new Header.Channel("Fp1", "uV", 200)),
            List.of(new Header.Segment(0, 10)),
            List.of(new Event(4, "A")),
            List.of());
    InMemoryRecording made =
        new InMemoryRecording(
            header,
            List.of(
                InMemoryRecording.signal(2000, i -> 10 * Math.sin(2 * Math.PI * 24 * i / 200)),
                new float[2000]));
    List<float[]> inputs =
        made.prepare("window: [0, 1], features: entropy-maps").trials().get(0).inputs();
    float[] grid = new float[81];
    grid[40] = (float) Math.log(2 * Math.PI * Math.E * 50) / 2;
    grid[3] = (float) Math.log(2 * Math.PI * Math.E * 1e-12) / 2;
    float[] map = new Bicubic(9, 32).apply(grid);
    assertThat(inputs).extracting(input -> input.length).containsExactly(5 * 1024, 8 * 1024);
    assertThat(Arrays.copyOfRange(inputs.get(0), 3 * 1024, 4 * 1024))
        .containsExactly(map, within(0.01f));
    assertThat(inputs.get(0)[16 * 32 + 16]).isNegative();
    assertThat(Arrays.copyOfRange(inputs.get(1), 7 * 1024, 8 * 1024))
        .containsExactly(map, within(1e-4f));
  }

  @Test
  void resamplesFilesAndChannelsOfDifferingRates(@TempDir Path folder) throws IOException {
    EdfFile.usual().write(folder.resolve("1.edf"));
    new EdfFile(10)
        .channel("C3", "", 200, i -> 3)
        .channel("C4", "uV", 25, i -> 4)
        .cues()
        .write(folder.resolve("2.edf"));
    String settings =
        "dataset: files, path: '%s', window: [0, 2], resample: 50, units: {c3: mV}"
            .formatted(folder);
    float[] x = Specs.trials(settings).get(3).inputs().get(0);
    assertThat(x).hasSize(200);
    assertThat(x[99]).isCloseTo(3000, within(1e-2f));
    assertThat(x[100]).isCloseTo(4, within(1e-4f));
    assertThat(Specs.survey(settings).warnings()).isEmpty();
  }

  @Test
  void readsThePreprocessingOfEarlierReleases() {
    String json =
        "{'rate':160.0,'electrodes':['C3'],'classes':['a','b'],'low':0.0,'high':40.0,'start':0,'samples':640}";
    assertThat(Preprocessing.parse(json.replace('\'', '"')).extras()).isEqualTo(OptionalSteps.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "units: furlong | Cannot use the unit \"furlong\".",
        "units: {F1: mV} | Cannot set the unit of F1",
        "resample: 0 | Cannot set data.resample to \"0\".",
        "resample: 1e6 | Stay within a factor of 256.",
        "reject: much | Cannot set data.reject to \"much\".",
        "sliding: 3 | Cannot slide with 3.0 s at 128.0 Hz. Use 1 to 256 samples",
        "sliding: {length: 1, step: 1e-9} | Cannot slide with",
        "features: entropy-maps | the grid has no place for E1, E2",
        "features: entropy-maps, standardize: window | Cannot standardise entropy maps by window."
      })
  void refuses(String settings, String message) {
    assertThatThrownBy(() -> Specs.survey("dataset: synthetic, " + settings))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }
}
