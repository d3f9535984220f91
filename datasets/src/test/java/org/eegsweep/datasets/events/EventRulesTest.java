package org.eegsweep.datasets.events;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.eegsweep.datasets.EdfFile;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.StudyFiles;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.datasets.trials.TrialInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules about events, each in more than one format. */
class EventRulesTest {
  private static final String CODES = "events: {1: a, 2: b}, window: [0, 1], rate: 100";
  private static final List<String> IN_TURN = List.of("a", "b", "a", "b", "a", "b");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "csv, Trigger, ''",
    "vhdr, Marker, ''",
    "edf, TRIG, ''",
    "csv, port, ', markers: Port'",
    "vhdr, port, ', markers: Port'",
    "edf, port, ', markers: Port'"
  })
  void aPortThatIdlesHighAndHasAButtonGivesEachCueOnce(String format, String name, String setting)
      throws IOException {
    IntUnaryOperator port =
        i -> 4096 + StudyFiles.code(i) + (i % 200 > 105 && i % 200 < 110 ? 128 : 0);
    StudyFiles files = new StudyFiles("C3", "C4").with(name, port::applyAsInt);
    switch (format) {
      case "csv" -> files.table(folder.resolve("a.csv"));
      case "vhdr" -> files.brainVision(folder, "a", "Comment,start,1,1");
      default ->
          new EdfFile(12)
              .channel("C3", "uV", 100, i -> i)
              .channel("C4", "uV", 100, i -> i)
              .channel(name, "mV", 100, port)
              .event(0, "start")
              .write(folder.resolve("a.edf"));
    }
    assertThat(classes(CODES + setting)).isEqualTo(IN_TURN);
    assertThat(classes("events: {4097: a, 4098: b}, window: [0, 1], rate: 100" + setting))
        .isEqualTo(IN_TURN);
    assertThat(Specs.survey(Specs.files(folder, CODES + setting)).preprocessing().electrodes())
        .containsExactly("C3", "C4");
  }

  @Test
  void aChannelThatRepeatsTheAnnotationsAddsNoClassUnlessItIsNamed() throws IOException {
    EdfFile.usual()
        .channel("Status", "", 100, i -> i == 100 ? 2 : i == 500 ? 1 : 0)
        .write(folder.resolve("a.edf"));
    assertThat(classes("window: [0, 1]")).containsExactly("A", "B");
    assertThat(classes(CODES)).containsExactly("b", "a");
  }

  @Test
  void zeroIsAClassOnlyWhereTheSpecNamesIt() throws IOException {
    new EdfFile(12)
        .channel("C3", "uV", 100, i -> i)
        .channel("Label", "", 100, i -> i / 200 % 3)
        .write(folder.resolve("a.edf"));
    assertThat(classes(CODES)).containsExactly("a", "b", "a", "b");
    assertThat(classes("events: {0: rest, 1: a}, sliding: 2"))
        .containsExactly("rest", "a", "rest", "a");
  }

  @Test
  void aNameMatchesWhateverItsCaseAndSpacing() throws IOException {
    new StudyFiles("C3")
        .brainVision(folder, "a", "Stimulus,Left Hand,101,1", "Stimulus,rest,301,1");
    new StudyFiles("C3")
        .with("marker", i -> i == 100 ? "lefthand" : i == 300 ? "REST" : "")
        .table(folder.resolve("b.csv"));
    assertThat(classes("events: {left hand: a, Rest: b}, window: [0, 1], rate: 100"))
        .containsExactly("a", "b", "a", "b");
    assertThat(classes("window: [0, 1], rate: 100"))
        .containsExactly("Left Hand", "rest", "Left Hand", "rest");
  }

  @Test
  void spellingsThatOneRecordingTellsApartStayApart() throws IOException {
    EdfFile.usual().event(3, "ab").event(7, "AB").write(folder.resolve("a.edf"));
    DataSurvey survey = Specs.survey(Specs.files(folder, "events: {ab: x, b: y}"));
    assertThat(survey.trials()).extracting(TrialInfo::onset).containsExactly(3.0, 5.0);
    assertThat(survey.warnings()).anyMatch(warning -> warning.contains("does not take \"AB\""));
    assertThatThrownBy(() -> classes("events: {Ab: x, B: y}"))
        .hasMessageContaining("Cannot tell which event Ab means");
  }

  @Test
  void aSingleSlipIsTheSameEvent() throws IOException {
    EdfFile.usual().event(3, "A").event(7, "a.").write(folder.resolve("a.edf"));
    assertThat(classes("events: {A: x, B: y}")).containsExactly("x", "x", "y", "x");
  }

  @Test
  void aNameOfTwoTypesIsAnnounced() throws IOException {
    EdfFile.usual()
        .event(2, "Stimulus/S  1")
        .event(3, "Response/S  1")
        .write(folder.resolve("a.edf"));
    assertThat(Specs.survey(Specs.files(folder, "events: {S1: x, B: y}")).warnings())
        .anyMatch(warning -> warning.contains("\"Response/S  1\", \"Stimulus/S  1\""));
    assertThat(Specs.infos(Specs.files(folder, "events: {stimulus/s 1: x, B: y}")))
        .extracting(TrialInfo::onset)
        .containsExactly(2.0, 5.0);
  }

  @Test
  void aBadSpanDropsTheTrialsOrWindowsThatItTouchesAndNoOthers() throws IOException {
    new StudyFiles("C3")
        .with("Marker", StudyFiles::code)
        .brainVision(folder, "a", "Bad Interval,Userdefined,201,100", "Bad Interval,,391,20");
    assertThat(classes(CODES)).hasSize(6);
    assertThat(Specs.infos(Specs.files(folder, CODES + ", artifacts: drop")))
        .extracting(TrialInfo::onset)
        .containsExactly(1.0, 5.0, 7.0, 9.0, 11.0);
    DataSurvey sliding =
        Specs.survey(Specs.files(folder, CODES + ", artifacts: drop, sliding: 0.5"));
    assertThat(sliding.dropped())
        .containsExactly(entry("is a window that is flagged as an artifact", 1));
    assertThat(sliding.absent())
        .extracting(TrialInfo::onset, TrialInfo::position)
        .containsExactly(tuple(3.0, 1));
    assertThat(Specs.trials(Specs.files(folder, CODES + ", artifacts: drop, sliding: 0.5")))
        .extracting(Trial::info)
        .isEqualTo(sliding.trials());
  }

  @Test
  void openVibeListsSeveralEventsInACellAndRejectsTrialsAsGdfDoes() throws IOException {
    IntFunction<Object> ids =
        i -> i == 300 ? "768:1023:2" : i % 200 == 100 ? "768:" + StudyFiles.code(i) : "";
    new StudyFiles()
        .with("Time:100Hz", i -> i / 100.0)
        .with("Epoch", i -> i / 32)
        .with("C3", i -> i)
        .with("C4", i -> i)
        .with("Event Id", ids)
        .with(
            "Event Date",
            i -> ids.apply(i).toString().replaceAll("\\d+", String.valueOf((i + 2) / 100.0)))
        .with("Event Duration", i -> ids.apply(i).toString().replaceAll("\\d+", "0"))
        .table(folder.resolve("a.csv"));
    assertThat(
            Specs.trials(
                Specs.files(folder, "events: {1: a, 2: b}, window: [0, 0.5], artifacts: drop")))
        .extracting(trial -> trial.joined()[0])
        .containsExactly(102f, 502f, 702f, 902f, 1102f);
  }

  @Test
  void aTableOfEpochsIsCutByItsTrialNumbersAndAContinuousOneIsNot() throws IOException {
    new StudyFiles("C3", "C4")
        .with("time", i -> (i % 200 - 50) / 100.0)
        .with("condition", i -> i < 600 ? "left" : "right")
        .with("epoch", i -> i / 200)
        .table(folder.resolve("a.csv"));
    assertThat(Specs.trials(Specs.files(folder, "window: [0, 1]")))
        .extracting(trial -> trial.joined()[0])
        .containsExactly(50f, 250f, 450f, 650f, 850f, 1050f);
    assertThat(Specs.survey(Specs.files(folder, "")).sources().get(0).reading()).isEmpty();
    assertThat(Specs.survey(Specs.files(folder, "filter: {high: 20}")).sources().get(0).reading())
        .isNotEmpty();

    new StudyFiles("C3", "C4")
        .with("time", i -> i / 100.0)
        .with("marker", i -> 1 + i / 600)
        .with("trial", i -> i / 200)
        .table(folder.resolve("a.csv"));
    assertThat(classes("events: {1: a, 2: b}, window: [-1, 1]"))
        .containsExactly("a", "a", "b", "b", "b");

    new StudyFiles("C3", "C4")
        .with("marker", StudyFiles::code)
        .with("trial", i -> (i + 90) / 200)
        .table(folder.resolve("a.csv"));
    assertThat(classes(CODES)).isEqualTo(IN_TURN);
  }

  @Test
  void markersThatNoRecordingHasAreRefused() throws IOException {
    EdfFile.usual().write(folder.resolve("a.edf"));
    assertThatThrownBy(() -> classes("markers: DIN"))
        .hasMessageContaining("Set markers to one of: C3, C4");
  }

  private List<String> classes(String settings) {
    return Specs.classes(Specs.files(folder, settings));
  }
}
