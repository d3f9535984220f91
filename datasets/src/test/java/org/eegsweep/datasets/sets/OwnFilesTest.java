package org.eegsweep.datasets.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Value;
import org.eegsweep.core.settings.Yaml;
import org.eegsweep.datasets.DataReader;
import org.eegsweep.datasets.EdfFile;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.datasets.trials.TrialInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnFilesTest {
  private final Path folder;

  OwnFilesTest(@TempDir Path folder) {
    this.folder = folder;
  }

  private String spec(String more) {
    return "dataset: files, path: '%s', pattern: '{subject}/run{run}.edf', %s"
        .formatted(folder, more.contains("window") ? more : "window: [0, 2], " + more);
  }

  private void write(String path, EdfFile file) throws IOException {
    file.write(folder.resolve(path));
  }

  @Test
  void cutsFromTheCueAndCountsWhatDoesNotFit() throws IOException {
    write("1/run1.edf", EdfFile.usual().event(0.2, "A").event(8, "A").event(8.01, "B"));
    DataSurvey survey = Specs.survey(spec("window: [-0.5, 2]"));
    List<Trial> trials = Specs.trials(spec("window: [-0.5, 2]"));
    assertThat(survey.preprocessing().shapes()).containsExactly(List.of(2, 250));
    assertThat(survey.dropped())
        .isEqualTo(Map.of("runs past the end", 1, "starts before the recording", 1));
    assertThat(trials).extracting(Trial::info).isEqualTo(survey.trials());
    assertThat(survey.trials()).extracting(TrialInfo::trial).containsExactly(1, 2, 3);
    assertThat(survey.trials()).extracting(TrialInfo::label).containsExactly(0, 1, 0);
    assertThat(trials.get(0).inputs().get(0)).startsWith(50, 51).endsWith(-299);
    assertThat(trials.get(2).inputs().get(0)).endsWith(-999);
  }

  @Test
  void nothingCrossesAGap() throws IOException {
    EdfFile file = new EdfFile(10).channel("Cz", "uV", 100, i -> i < 400 ? 7 : 9000).delay(4, 10);
    write("1/run1.edf", file.event(2, "A").event(3, "A").event(8, "B").event(14, "B"));
    List<Trial> trials = Specs.trials(spec("filter: {high: 10}"));
    assertThat(Specs.survey(spec("")).dropped()).isEqualTo(Map.of("touches a gap", 2));
    assertThat(trials.get(0).inputs().get(0)[199]).isCloseTo(7, within(1e-3f));
    assertThat(trials.get(1).inputs().get(0)[0]).isCloseTo(9000, within(1e-2f));
  }

  @Test
  void findsRecordingsInAnUntidyFolder() throws IOException {
    for (String name : List.of("010/run1.edf", "2/RUN10.EDF", "2/run2.edf", "é 5%:x/run1.edf")) {
      write("unzipped/" + name, EdfFile.usual());
    }
    Files.writeString(folder.resolve("unzipped/2/._run2.edf"), "junk");
    Files.writeString(folder.resolve("unzipped/README"), "junk");
    assertThat(Specs.survey(spec("")).sources())
        .extracting(source -> source.place().subject() + "/" + source.place().run())
        .containsExactly("2/2", "2/10", "10/1", "é 5%:x/1");
    assertThat(Specs.trials(spec(""))).hasSize(8);
    assertThat(Specs.survey(spec("subjects: 0010")).subjects()).containsExactly("10");
  }

  @Test
  void matchesElectrodesByName() throws IOException {
    write("1/run1.edf", EdfFile.usual());
    EdfFile other = new EdfFile(10).channel("EEG C4-Ref", "", 100, i -> 4);
    write("1/run2.edf", other.channel("c3..", "uV", 100, i -> 3).cues());
    assertThat(Specs.trials(spec("")).get(2).inputs().get(0)).startsWith(3).endsWith(4);
    assertThat(Specs.survey(spec("")).warnings())
        .containsExactly(
            "Channel EEG C4-Ref has the unknown unit \"\"; its values are taken as µV. If they are not, set units.");
  }

  @Test
  void refusesMixedRates() throws IOException {
    write("1/run1.edf", EdfFile.usual());
    write("2/run1.edf", new EdfFile(10).channel("C3", "uV", 50, i -> 0).cues());
    assertThatThrownBy(() -> Specs.survey(spec("electrodes: C3")))
        .hasMessageContainingAll("1/run1.edf has C3 at 100.0", "2/run1.edf has C3 at 50.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "subjects: [1, 9] | Cannot find subject 9 in the data. Its subjects are: 1.",
        "runs: 4 | Cannot find run 4 in the data. Its runs are: 1.",
        "runs: [] | Cannot choose no runs.",
        "events: {A: a, T2: b} | Cannot find event T2 in the data. Its events are: A, B.",
        "events: {A: a, B: a} | fewer than two classes",
        "electrodes: [Cz] | Set electrodes to some of: C3, C4.",
        "electrodes: [C3, c3] | Cannot use an electrode twice",
        "filter: {high: 50} | Use less than 50.0.",
        "filter: {low: 1e-9} | Cannot filter with more than",
        "filter: {low: 9, high: 8} | Make low less than high.",
        "window: [2, 1] | Give a start and a later end",
        "window: [0, 1e30] | Cannot cut the window",
        "window: [0, 60] | Cannot cut any trial of subject 1."
      })
  void refusesWithTheLine(String setting, String message) throws IOException {
    write("1/run1.edf", EdfFile.usual());
    String yaml = "{" + spec(setting).replace(setting, "\n " + setting) + "}";
    Value written = Yaml.read(new ByteArrayInputStream(yaml.getBytes(StandardCharsets.UTF_8)), "s");
    assertThatThrownBy(
            () ->
                new DataReader(BoundSection.of(written, DataSpec.class, "data").value(), Specs.CONF)
                    .survey(Optional.empty()))
        .isInstanceOfSatisfying(
            BadInput.class,
            e -> assertThat(written.locate(e)).hasMessageContainingAll("s:2: ", message));
  }

  @Test
  void refusesAMissingOrEmptyFolder() {
    assertThatThrownBy(() -> Specs.data("dataset: eegmmidb").survey(Optional.of(folder.toString())))
        .hasMessageStartingWith("Cannot find the folder: " + folder + "/eegmmidb.");
    assertThatThrownBy(() -> Specs.survey("dataset: eegmmidb")).hasMessageContaining("--data");
    assertThatThrownBy(() -> Specs.survey(spec(""))).hasMessageContaining("Cannot find files like");
  }

  @Test
  void digestFollowsContentAndStampFollowsTheFile() throws IOException {
    write("1/run1.edf", EdfFile.usual());
    write("1/run2.edf", EdfFile.usual());
    write("1/run3.edf", EdfFile.usual().event(3, "A"));
    DataReader data = Specs.data(spec(""));
    List<RecordingSource> sources = data.survey(Optional.empty()).sources();
    assertThat(data.digest(sources.get(0)))
        .isEqualTo(data.digest(sources.get(1)))
        .isNotEqualTo(data.digest(sources.get(2)));
    assertThat(sources).extracting(data::stamp).doesNotHaveDuplicates();
  }
}
