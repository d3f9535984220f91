package org.eegsweep.datasets.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.StudyFiles;
import org.eegsweep.datasets.trials.DataSurvey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElectrodeRulesTest {
  private static final String CODES = "events: {1: a, 2: b}, window: [0, 1]";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      EEG     | Fp1; EEG Fpz-Cz; T3-LE; AFp3h; E129; A1; EXG Channel 0; EEG.AF3; RAW_TP9; Channel 7; ch1; EEG 001; Iz; Right AUX; FCC5h; M2; 17
      TRIGGER | Status; STI 014; Marker; MARKER; Event marker; Trig; DIN 1; stim; TTL; MarkerValueInt; Label
      OTHER   | EOG left; VEOG; EOGh; LOC-A2; ECG; EKG1; EMG chin; Resp oro-nasal; SpO2; COUNTER; EEG.Counter; Sample Index; Battery Level; GYROX; AccZ; Accelerometer X; MOT.Q0
      OTHER   | CQ.AF3; CQ_O1; RAW_CQ; EEG.RawCq; EQ.OVERALL; INTERPOLATED; Validation Indicator; HSI_TP9; POW.AF3.Theta; TIME_STAMP_s; MarkerIndex; HeadBandOn
      """)
  void aNameTellsTheRole(Header.Role role, String names) {
    assertThat(names.split("; ", -1))
        .allSatisfy(name -> assertThat(ChannelRoles.of(name, "uV")).as(name).isEqualTo(role));
  }

  @ParameterizedTest
  @CsvSource({
    "EEG T3-REF, T7",
    "t5-a1, P7",
    "T6 - M2, P8",
    "EEG.T4, T8",
    "C3:A2, C3",
    "O1_avg, O1",
    "Fp1-F7, FP1-F7",
    "F7-T3, F7-T7",
    "A1-A2, A1",
    "FT3, FT3",
    "C3-Cz, C3-CZ"
  })
  void aNameTellsTheSite(String name, String site) {
    assertThat(Electrodes.site(name)).isEqualTo(site);
  }

  @Test
  void recordingsThatSpellElectrodesDifferentlyAreJoinedWithAWarning() throws IOException {
    new StudyFiles("T3-A1", "Fp1-F7", "Fp1-A1", "Battery")
        .with("Marker", StudyFiles::code)
        .brainVision(folder, "a");
    new StudyFiles("EEG FP1-LE", "Fp1-F7")
        .with("EEG T7-LE", i -> -i)
        .with("marker", StudyFiles::code)
        .table(folder.resolve("b.csv"));
    String settings = Specs.files(folder, CODES + ", rate: 100, units: {T7: mV}");

    assertThat(Specs.survey(settings).preprocessing().electrodes())
        .containsExactly("T3-A1", "Fp1-F7", "Fp1-A1");
    assertThat(Specs.trials(settings).get(6).joined()[0]).isEqualTo(-100_000);
    assertThat(Specs.survey(settings).warnings())
        .anyMatch(warning -> warning.contains("differ in their reference"))
        .contains("Channels that are not used: Battery, Marker.");
  }

  @Test
  void aSiteThatTwoChannelsHaveIsNotGuessed() throws IOException {
    new StudyFiles("C3-A1", "C3-A2").with("Marker", StudyFiles::code).brainVision(folder, "a");
    assertThatThrownBy(() -> Specs.survey(Specs.files(folder, CODES + ", electrodes: C3")))
        .hasMessageContaining("Cannot find electrode C3");
  }

  @Test
  void bidsChannelsAreMatchedByPositionWhereNoNameMatches() throws IOException {
    Path eeg = folder.resolve("sub-1/eeg");
    new StudyFiles("1", "2", "3").with("4", StudyFiles::code).brainVision(eeg, "sub-1_eeg");
    StudyFiles.text(
        eeg.resolve("sub-1_channels.tsv"), "name\ttype\nO1\tEEG\nX\tEOG\nO2\tEEG\nY\tTRIG\n");

    assertThat(Specs.survey(Specs.files(folder, CODES)).preprocessing().electrodes())
        .containsExactly("O1", "O2");
    assertThat(Specs.trials(Specs.files(folder, CODES + ", electrodes: [1, 3]"))).hasSize(6);
  }

  @ParameterizedTest
  @CsvSource({
    "a.csv, 15, 1, 4, 13, 14, 1700000000, 200",
    "a.csv, 32, 1, 16, 30, 31, 1700000000, 125",
    "a.csv, 19, 0, 8, 17, 18, 1700000000, 250",
    "a.easy, 13, 0, 8, 12, 11, 1700000000000, 500"
  })
  void aHeadsetsTableWithNoHeaderIsKnownByItsLayout(
      String name, int width, int first, int electrodes, int time, int marker, long start, int rate)
      throws IOException {
    StudyFiles files = new StudyFiles();
    for (int c = 0; c < width; c++) {
      int column = c;
      files.with(
          "c" + c,
          i ->
              column == time
                  ? BigDecimal.valueOf(start + (name.endsWith("easy") ? 1000.0 : 1.0) * i / rate)
                      .toPlainString()
                  : column == marker
                      ? StudyFiles.code(i)
                      : column < first ? i % 256 : column + i % 7);
    }
    StudyFiles.text(folder.resolve(name), files.rows("\t"));
    DataSurvey survey = Specs.survey(Specs.files(folder, "events: {1: a, 2: b}, window: [0, 0.1]"));

    assertThat(survey.preprocessing().electrodes())
        .hasSize(electrodes)
        .startsWith(String.valueOf(first + 1));
    assertThat(survey.preprocessing().rate()).isEqualTo(rate);
    assertThat(survey.trials()).hasSize(6);
  }

  @Test
  void aUnicornsTableNeedsNoRateWithOrWithoutItsHeader() throws IOException {
    StudyFiles files = new StudyFiles();
    IntStream.rangeClosed(1, 8).forEach(c -> files.with("EEG " + c, i -> i % 9));
    Stream.of("Accelerometer", "Gyroscope")
        .forEach(
            sensor ->
                Stream.of(" X", " Y", " Z").forEach(axis -> files.with(sensor + axis, i -> i % 3)));
    files
        .with("Battery Level", i -> 93.3)
        .with("Counter", i -> i + 1)
        .with("Validation Indicator", i -> 1)
        .with("Trigger", StudyFiles::code)
        .table(folder.resolve("a.csv"));
    StudyFiles.text(folder.resolve("b.csv"), files.rows(","));
    DataSurvey survey = Specs.survey(Specs.files(folder, "events: {1: a, 2: b}, window: [0, 0.1]"));

    assertThat(survey.preprocessing().electrodes()).hasSize(8);
    assertThat(survey.preprocessing().rate()).isEqualTo(250);
    assertThat(survey.trials()).hasSize(12);
  }
}
