package org.eegsweep.datasets.screening;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.datasets.EdfFile;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Duplicated recordings and trigger lines are found in files, and real EEG raises no alarm. */
class ScreeningTest {
  private static final int SECONDS = 100;
  private static final int RATE = 100;
  private static final int TRIALS = 24;

  @TempDir Path folder;

  /** Changes to a recording that leave its signal the same. */
  enum Copy {
    EXACT,
    SCALED_AND_SHIFTED,
    CHANNELS_REORDERED,
    RESAMPLED,
    CROPPED,
    OTHER_CUES
  }

  @ParameterizedTest
  @EnumSource
  void aCopyIsFoundWhateverItsBytes(Copy copy) throws IOException {
    write(1, cued(eeg(1), 0));
    write(2, cued(eeg(2), 0));
    write(
        3,
        switch (copy) {
          case EXACT -> cued(eeg(1), 0);
          case SCALED_AND_SHIFTED ->
              cued(
                  new EdfFile(SECONDS)
                      .channel("C3", "mV", RATE, i -> 500 + wave(1, 0, i) / 3)
                      .channel("C4", "mV", RATE, i -> wave(1, 1, i) / 3 - 90),
                  0);
          case CHANNELS_REORDERED ->
              cued(
                  new EdfFile(SECONDS)
                      .channel("C4", "uV", RATE, i -> wave(1, 1, i))
                      .channel("C3", "uV", RATE, i -> wave(1, 0, i)),
                  0);
          case RESAMPLED ->
              cued(
                  new EdfFile(SECONDS)
                      .channel("C3", "uV", 2 * RATE, i -> wave(1, 0, i / 2.0))
                      .channel("C4", "uV", 2 * RATE, i -> wave(1, 1, i / 2.0)),
                  0);
          case CROPPED ->
              cued(
                  new EdfFile(SECONDS)
                      .channel("C3", "uV", RATE, i -> wave(1, 0, i + 40.0 * RATE))
                      .channel("C4", "uV", RATE, i -> wave(1, 1, i + 40.0 * RATE)),
                  0);
          case OTHER_CUES -> cued(eeg(1), 0.73);
        });
    assertThat(DuplicateRecordings.among(screen(files())))
        .singleElement()
        .satisfies(
            group -> assertThat(group).extracting(RecordingId::run).containsExactly("1", "3"));
  }

  /** Ways in which a channel may code the class. */
  enum Line {
    LEVEL,
    PULSE,
    NOISY_LEVEL,
    ONE_CLASS_ONLY
  }

  @ParameterizedTest
  @EnumSource
  void aTriggerLineIsNamedUnderAnyName(Line line) throws IOException {
    for (int run = 1; run <= 2; run++) {
      write(run, cued(eeg(run).channel("Pz", "uV", RATE, i -> code(line, i)), 0));
    }
    assertThat(carriers(files())).containsExactly("Pz");
  }

  @Test
  void aLineThatMarksEveryCueAlikeCarriesNothing() throws IOException {
    write(
        1,
        cued(
            eeg(1)
                .channel("Pz", "uV", RATE, i -> i % (4 * RATE) == RATE ? 5 : 0)
                .channel("Oz", "uV", RATE, i -> 0),
            0));
    assertThat(carriers(files())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "eegmmidb | dataset: eegmmidb, subjects: [1, 2, 3, 4, 5], runs: [3, 4, 7, 8, 11, 12], window: [0, 4]",
        "muse-p300 | dataset: files, pattern: 'data_{run}.csv', events: {1: a, 2: b}, window: [0, 0.75]",
        "muse-ssvep | dataset: files, pattern: 'data_{run}.csv', events: {1: a, 2: b}, window: [0.5, 3]"
      })
  void realEegRaisesNoAlarm(String name, String settings) {
    assertNoAlarm(settings + ", path: '" + Needs.shared("data/" + name) + "'");
  }

  @Test
  void norDoesAStrongSyntheticRhythm() {
    assertNoAlarm("dataset: synthetic, synthetic: {amplitude: 500}");
  }

  private static void assertNoAlarm(String settings) {
    Map<RecordingId, Screening> screenings = screen(settings);
    assertThat(DuplicateRecordings.among(screenings)).isEmpty();
    assertThat(ClassCarriers.among(Specs.survey(settings).preprocessing().electrodes(), screenings))
        .isEmpty();
  }

  private static int code(Line line, int sample) {
    int since = Math.floorMod(sample - RATE, 4 * RATE);
    int label = Math.floorDiv(sample - RATE, 4 * RATE) & 1;
    return switch (line) {
      case LEVEL -> since < 2 * RATE ? 1 + label : 0;
      case PULSE -> since == 0 ? 1 + label : 0;
      case NOISY_LEVEL -> (since < 2 * RATE ? 4000 * label : 0) + wave(9, 0, sample) / 10;
      case ONE_CLASS_ONLY -> since >= 30 && since < 40 ? label : 0;
    };
  }

  /** A sum of sines below 20 Hz, so that it has a value between samples too. */
  private static int wave(int seed, int channel, double sample) {
    Random random = new Random(1000L * seed + channel);
    double sum = 0;
    for (int i = 0; i < 30; i++) {
      double hertz = 0.3 + 19 * Math.pow(random.nextDouble(), 2);
      sum += Math.sin(2 * Math.PI * (hertz * sample / RATE + random.nextDouble()));
    }
    return (int) (100 * sum);
  }

  private static EdfFile eeg(int seed) {
    return new EdfFile(SECONDS)
        .channel("C3", "uV", RATE, i -> wave(seed, 0, i))
        .channel("C4", "uV", RATE, i -> wave(seed, 1, i));
  }

  /** Adds a cue every 4 s, of the two classes in turn. */
  private static EdfFile cued(EdfFile file, double delay) {
    IntStream.range(0, TRIALS)
        .forEach(trial -> file.event(1 + 4 * trial + delay, trial % 2 == 0 ? "A" : "B"));
    return file;
  }

  private void write(int run, EdfFile file) throws IOException {
    file.write(folder.resolve("run" + run + ".edf"));
  }

  private String files() {
    return "dataset: files, path: '%s', pattern: 'run{run}.edf', events: {A: a, B: b}, window: [0, 2], resample: 100"
        .formatted(folder);
  }

  private static List<String> carriers(String settings) {
    return ClassCarriers.among(
        Specs.survey(settings).preprocessing().electrodes(), screen(settings));
  }

  private static Map<RecordingId, Screening> screen(String settings) {
    DataSurvey survey = Specs.survey(settings);
    return survey.sources().stream()
        .collect(
            Collectors.toMap(
                RecordingSource::place,
                source -> Specs.data(settings).screen(survey.preprocessing(), source)));
  }
}
