package org.eegsweep.datasets.study;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eegsweep.datasets.EdfFile;
import org.eegsweep.datasets.Mutations;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.StudyFiles;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.TrialInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Classes and events that are kept outside the recordings. */
class StudiesTest {
  @TempDir Path folder;

  @Test
  void theClassMayBePartOfThePathAndAPassedOverRecordingIsNamed() throws IOException {
    for (String name : List.of("ann_open", "ann_closed", "bo_open", "bo-closed")) {
      new StudyFiles("C3", "C4").table(folder.resolve(name + ".csv"));
    }
    DataSurvey survey = survey("pattern: '{subject}_{class}.csv', rate: 100, sliding: 4");

    assertThat(survey.sources())
        .extracting(source -> source.place().run())
        .containsExactly("closed", "open", "open");
    assertThat(survey.trials())
        .extracting(TrialInfo::label)
        .containsExactly(0, 0, 0, 1, 1, 1, 1, 1, 1);
    assertThat(survey.warnings())
        .contains("Recordings that the pattern passes over: bo-closed.csv.");
  }

  @Test
  void aGapOrALoudStretchCostsARecordingOnlyTheWindowsThatItTouches() throws IOException {
    new EdfFile(10)
        .channel("C3", "uV", 100, i -> i == 950 ? 5000 : i)
        .delay(3, 1)
        .write(folder.resolve("a/1.edf"));
    new StudyFiles()
        .with("C3", i -> i == 450 ? "NaN" : i % 1000)
        .with("C4", i -> 0)
        .table(folder.resolve("b/2.csv"));
    String settings =
        Specs.files(folder, "pattern: '{class}/{subject}.*', rate: 100, sliding: 2, reject: 2000");

    assertThat(Specs.trials(settings))
        .extracting(trial -> trial.joined()[0])
        .containsExactly(0f, 300f, 500f, 700f, 0f, 200f, 600f, 800f, 0f);
    assertThat(Specs.trials(settings))
        .extracting(trial -> trial.info().position())
        .containsExactly(0, 2, 3, 4, 0, 1, 3, 4, 5);
    assertThat(Specs.survey(settings).dropped())
        .containsExactly(entry("is a window that touches a gap", 1));
    assertThat(Specs.trials(settings + ", window: [4, 8]"))
        .extracting(trial -> trial.joined()[0])
        .containsExactly(300f, 500f, 600f);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Subject,Age,Diagnosis\nS01,30,AD\nS02,31,HC\nS03,32,\n",
        "\uFEFFsep=;\r\ndiagnosis;ID;note\r\n\"AD\";1;\"a;\r\nb\"\r\nHC ;2.0;\r\nNA;3;\r\n",
        "Who\tWhat\t\t\nage\tid\tdiagnosis\tsex\n1\t1\tAD\tf\n2\t2\tHC\tf\n",
        "Our cohort\n\nfile\tDiagnosis\ns01.vhdr\tAD\ns02.vhdr\tHC\n"
      })
  void theClassMayBeAColumnOfATableOfSubjects(String table) throws IOException {
    for (String name : List.of("s01", "s02", "s03")) {
      new StudyFiles("C3").brainVision(folder, name);
    }
    StudyFiles.text(folder.resolve("people.csv"), table);
    String settings =
        Specs.files(folder, "labels: {file: people.csv, column: diagnosis}, sliding: 6");

    assertThat(Specs.classes(settings)).containsExactly("AD", "AD", "HC", "HC");
    assertThat(Specs.trials(settings)).hasSize(4);
    assertThat(Specs.survey(settings).warnings())
        .containsExactly("Subjects left out for having no class in people.csv: s03.");
  }

  @Test
  void aTableOfSubjectsIsNeverGuessedAt() throws IOException {
    for (String name : List.of("C1", "P1", "P2")) {
      EdfFile.usual().write(folder.resolve(name + ".edf"));
    }
    String settings = "labels: {file: people.csv, column: group}, sliding: 5";
    StudyFiles.text(folder.resolve("people.csv"), "id,group\nP1,a\nP2,b\n");
    assertThat(survey(settings).subjects()).containsExactly("P1", "P2");
    StudyFiles.text(folder.resolve("people.csv"), "id,group\nP1,a\nP2,b\nP1,b\n");
    assertThatThrownBy(() -> survey(settings)).hasMessageContaining("gives it a and b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "onset,label\n1.5,a\n4,b\n",
        "Start (ms);Event\n1500;a\n4000;b\n",
        "sample\tcode\tword\n150\ta\t\"Go\n400\tb\ton\"\n",
        "# MNE-Annotations\n# onset, duration, description\n1.5,0.0,a\n4.0,0.0,b\n",
        "1,5;a\n4;b\n",
        "onset,label\nms,-\n1500,a\nn/a,a\n4000,b\n",
        "1.5 1 a\n4 1 b\n"
      })
  void eventsMayBeInATableBesideEachRecording(String table) throws IOException {
    new StudyFiles("C3", "C4").table(folder.resolve("run1.csv"));
    StudyFiles.text(folder.resolve("run1 log.csv"), table);
    assertThat(
            Specs.trials(
                Specs.files(folder, "event-files: '{run} log.csv', rate: 100, window: [0, 1]")))
        .extracting(trial -> trial.joined()[0])
        .containsExactly(150f, 400f);
  }

  @Test
  void eventsMayBeInAnEdfOfAnnotationsAndEachRecordingNeedsOne() throws IOException {
    for (String name : List.of("n1", "n10")) {
      new StudyFiles("C3").with("Marker", StudyFiles::code).brainVision(folder, name);
    }
    new EdfFile(2).event(2, "wake").event(3, "sleep").write(folder.resolve("n10-stages.edf"));
    String settings = "pattern: '*.vhdr', event-files: '*-stages.edf'";

    assertThat(Specs.classes(Specs.files(folder, settings + ", runs: n10")))
        .containsExactly("wake", "sleep");
    assertThatThrownBy(() -> survey(settings))
        .hasMessageContainingAll("Cannot find the event file of", "n1.vhdr");
    assertThatThrownBy(() -> Specs.open(folder.resolve("n10-stages.edf")))
        .hasMessageContaining("Name it in event-files");
  }

  @Test
  void aRecordingNeverTakesTheEventFileOfAnotherFolder() throws IOException {
    for (String subject : List.of("ann", "bo")) {
      EdfFile.usual().write(folder.resolve(subject + "/run1.edf"));
    }
    StudyFiles.text(folder.resolve("ann/run1.txt"), "onset,label\n1,a\n4,b\n");
    String settings =
        "pattern: '{subject}/run{run}.edf', event-files: 'run{run}.txt', window: [0, 1]";

    assertThatThrownBy(() -> survey(settings))
        .hasMessageContainingAll("Cannot find the event file of", "bo/run1.edf");
    StudyFiles.text(folder.resolve("run1.txt"), "onset,label\n2,a\n6,b\n");
    assertThat(survey(settings).trials())
        .extracting(TrialInfo::onset)
        .containsExactly(1.0, 4.0, 2.0, 6.0);
  }

  @Test
  void aBadSpanCountsWhereMarkersNamesAnotherColumn() throws IOException {
    EdfFile.usual().write(folder.resolve("sub-1/eeg/sub-1_eeg.edf"));
    StudyFiles.text(
        folder.resolve("sub-1/eeg/sub-1_events.tsv"),
        "onset\tduration\ttrial_type\thand\n1\t1\tcue\tl\n1.5\t1\tBAD_move\tn/a\n3\t1\tcue\tr\n5\t1\tcue\tl\n");
    assertThat(Specs.classes(Specs.files(folder, "markers: hand, artifacts: drop")))
        .containsExactly("r", "l");
  }

  @Test
  void aStudyWithNoEventsIsToldWhereClassesMayBe() throws IOException {
    new StudyFiles("C3").brainVision(folder, "a");
    assertThatThrownBy(() -> survey(""))
        .hasMessageContainingAll("event-files", "labels", "{class}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"people.csv", "a.txt"})
  void mutationsOfATableGiveAResultOrOurOwnError(String name) throws IOException {
    for (String subject : List.of("a", "b")) {
      EdfFile.usual().write(folder.resolve(subject + ".edf"));
      StudyFiles.text(folder.resolve(subject + ".txt"), "onset,duration,label\n1,2,x\n\"4\",2,y\n");
    }
    StudyFiles.text(folder.resolve("people.csv"), "subject,group\na,1\n\"b\",2\n");
    String classes =
        name.equals("a.txt")
            ? "event-files: '{subject}.txt'"
            : "labels: {file: people.csv, column: group}";
    Mutations.check(
        folder.resolve(name),
        400,
        () ->
            Specs.trials(Specs.files(folder, "pattern: '{subject}.edf', sliding: 1, " + classes)));
  }

  private DataSurvey survey(String settings) {
    return Specs.survey(Specs.files(folder, settings));
  }
}
