package org.eegsweep.datasets.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eegsweep.datasets.EdfFile;
import org.eegsweep.datasets.Mutations;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindingFilesTest {
  private final Path folder;

  FindingFilesTest(@TempDir Path folder) {
    this.folder = folder;
  }

  private DataSurvey survey(String more) {
    return Specs.data("dataset: files, window: [0, 0.5], " + more)
        .survey(Optional.of(folder.toString()));
  }

  private List<String> places(String more) {
    return survey(more).sources().stream()
        .map(
            source ->
                String.join(
                    "/", source.place().subject(), source.place().session(), source.place().run()))
        .toList();
  }

  private void write(String... paths) throws IOException {
    for (String path : paths) {
      EdfFile.usual().write(folder.resolve(path));
    }
  }

  @Test
  void withNoPatternEachRecordingIsARun() throws IOException {
    write("zip/run10.EDF", "zip/run2.rec");
    Files.writeString(
        folder.resolve("zip/run3.txt"),
        "# rate: 100\nC4,C3,marker\n1,2,A\n1,2,B\n" + "1,2,\n".repeat(99));
    for (String name :
        List.of("LICENSE.txt", "zip/README.csv", "zip/._run2.edf", "zip/x.fdt", "zip/notes.txt")) {
      Files.writeString(folder.resolve(name), "Some words.");
    }
    assertThat(places("")).containsExactly("1/1/run2", "1/1/run3", "1/1/run10");
    Files.writeString(folder.resolve("zip/run4.bdf"), "");
    assertThatThrownBy(() -> survey("")).hasMessageContaining("run4.bdf: it is not a recording");
  }

  @Test
  void aPatternNeedNotNameTheRun() throws IOException {
    write("a/x.edf", "b/y.edf");
    assertThat(places("pattern: '{subject}/*.edf'")).containsExactly("a/1/1", "b/1/1");
    write("b/z.edf");
    assertThat(places("pattern: '{subject}/*.edf'")).containsExactly("a/1/x", "b/1/y", "b/1/z");
  }

  @Test
  void aFolderNamedFilesGoesFirst() throws IOException {
    write("a.edf", "files/b.edf");
    assertThat(places("")).containsExactly("1/1/b");
  }

  @Test
  void aBidsTreeGivesPlacesEventsAndChannels() throws IOException {
    String first = "sub-01/ses-a/eeg/sub-01_ses-a_task-mi_run-02_";
    write(
        first + "eeg.edf",
        "sub-10/eeg/sub-10_task-mi_eeg.edf",
        "derivatives/x/" + first + "eeg.edf");
    String columns = "onset\tduration\ttrial_type\tvalue\n";
    Files.writeString(
        folder.resolve("task-mi_events.tsv"), columns + "3\t0\tleft\t1.0\nn/a\t0\tleft\t1\n");
    Path events =
        Files.writeString(folder.resolve(first + "events.tsv"), columns + "2.5\tn/a\tright\t2\n");
    Files.writeString(folder.resolve(first + "channels.tsv"), "name\ttype\nC3\tEOG\nC4\tEEG\n");
    assertThat(places("")).containsExactly("1/a/2", "10/1/1");
    assertThat(survey("").preprocessing().classes()).containsExactly("left", "right");
    assertThat(survey("").preprocessing().electrodes()).containsExactly("C4");
    assertThat(survey("").sources().get(0).files()).hasSize(3);
    assertThat(survey("events: {1: a, 2: b}").trials())
        .extracting(TrialInfo::onset)
        .containsExactly(2.5, 3.0);
    Mutations.check(events, 200, () -> survey(""));
    write("sub-10/eeg/sub-10_task-rest_eeg.edf");
    assertThat(places("")).containsExactly("1/a/mi_2", "10/1/mi", "10/1/rest");
  }

  @Test
  void readsARealBidsTree() {
    DataSurvey survey = survey("path: '%s'".formatted(Needs.shared("data/formats/mne-bids")));
    assertThat(survey.sources())
        .extracting(RecordingSource::place)
        .containsExactly(new RecordingId("1", "eeg", "1"));
    assertThat(survey.preprocessing().classes())
        .containsExactly("show_stimulus", "start_experiment");
    assertThat(survey.preprocessing().electrodes())
        .contains("Fp1")
        .doesNotContain("ECG", "GSR", "VEOG");
  }
}
