package org.eegsweep.datasets.preprocessing;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.EdfFile;
import org.eegsweep.datasets.MneFiles;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.PreparedRecording;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrectionsTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> eachEqualsMneOnRealEeg() {
    MneFiles mne = MneFiles.of("corrections", Needs.shared("data/eegmmidb/S001/S001R04.edf"));
    return Map.of(
            "average",
            "reference: average",
            "listed",
            "reference: [T9, T10], electrodes: [C3, C4]",
            "notch",
            "notch: 60",
            "harmonics",
            "notch: 25",
            "baseline",
            "baseline: [-0.21, 0]",
            "all",
            "reference: average, notch: 50, resample: 128, filter: {low: 1, high: 40}, baseline: [-0.2, 0]")
        .entrySet()
        .stream()
        .map(
            each ->
                DynamicTest.dynamicTest(
                    each.getKey(),
                    () ->
                        mne.assertSignal(
                            each.getKey(),
                            Specs.trials(real("runs: 4, window: [-0.5, 2], " + each.getValue()))
                                .stream()
                                .map(Trial::joined)
                                .toList(),
                            1e-5)));
  }

  @ParameterizedTest
  @CsvSource({"none, 0", "average, 1"})
  void aSessionIsWhitenedEvenIfItsElectrodesAreDependent(String reference, int lost) {
    String settings =
        real(
            "runs: [4, 8], window: [0, 2], filter: {low: 8, high: 30}, electrodes: [C3, Cz, C4, Pz], align: euclidean, reference: "
                + reference);
    DataSurvey survey = Specs.survey(settings);
    Function<RecordingSource, PreparedRecording> preparer =
        Specs.data(settings).preparer(survey.preprocessing(), survey.sources());
    List<float[]> trials =
        survey.sources().stream()
            .flatMap(source -> preparer.apply(source).trials().stream())
            .map(Trial::joined)
            .toList();

    for (int pair = 0; pair < 16; pair++) {
      int a = pair / 4;
      int b = pair % 4;
      double mean =
          trials.stream()
              .mapToDouble(
                  x ->
                      IntStream.range(0, 320)
                          .mapToDouble(i -> (double) x[a * 320 + i] * x[b * 320 + i])
                          .sum())
              .average()
              .orElseThrow();
      // After an average reference, the identity lacks the direction that all electrodes share.
      assertThat(mean).isCloseTo((a == b ? 1 : 0) - lost / 4.0, within(1e-5));
    }
  }

  @Test
  void aBaselineMayPrecedeTheWindow() throws IOException {
    EdfFile.usual().write(folder.resolve("a.edf"));

    assertThat(Specs.trials(Specs.files(folder, "window: [0.5, 1], baseline: [-0.2, 0]")))
        .extracting(trial -> trial.joined()[0])
        .containsExactly(60f, 60f);
    assertThat(Specs.survey(Specs.files(folder, "window: [0, 1], baseline: [-2, 0]")).dropped())
        .containsExactly(entry("starts before the recording", 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      reference: [M1]                    | Cannot find the reference M1
      reference: average, electrodes: C3 | no signal would be left
      notch: 50                          | Cannot remove 50.0 Hz from a recording at 100.0 Hz
      baseline: [0, 2]                   | it ends after the window
      baseline: [0.001, 0.002]           | Use 1 to
      baseline: [0, -1]                  | Give a start and an end
      """)
  void whatCannotBeDoneIsRefused(String setting, String message) throws IOException {
    EdfFile.usual().write(folder.resolve("a.edf"));
    assertThatThrownBy(() -> Specs.survey(Specs.files(folder, "window: [0, 1], " + setting)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  private static String real(String more) {
    return "dataset: eegmmidb, path: '%s', subjects: 1, events: {T1: a, T2: b}, %s"
        .formatted(Needs.shared("data/eegmmidb"), more);
  }
}
