package org.eegsweep.datasets.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eegsweep.datasets.Mutations;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.WrittenFiles;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.layout.DataSet;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.spec.Standardize;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamedSetsTest {
  @TempDir Path folder;

  private static String spec(String dataset, String written) {
    return spec(dataset, WrittenFiles.file("sets/" + written));
  }

  private static String spec(String dataset, Path path) {
    return "dataset: %s, path: '%s'".formatted(dataset, path);
  }

  private static List<Integer> labels(String spec) {
    return Specs.survey(spec).trials().stream().map(TrialInfo::label).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "bcic-iv-2a, 2a-gdf, 2a-bnci, 8",
    "bcic-iv-2b, 2b-gdf, 2b-bnci, 14",
    "high-gamma, hg-mat, hg-edf, 6",
    "deap, deap-dat, deap-mat, 4"
  })
  void bothDistributionsGiveTheSameTrials(String dataset, String one, String other, int count) {
    // This filter is long enough to reach across the gaps between runs.
    List<Trial> first = Specs.trials(spec(dataset, one) + ", filter: {low: 0.5}");
    assertThat(first)
        .hasSize(count)
        .usingRecursiveComparison()
        .isEqualTo(Specs.trials(spec(dataset, other) + ", filter: {low: 0.5}"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2a-gdf", "2a-bnci"})
  void twoA(String written) {
    String spec = spec("bcic-iv-2a", written);
    DataSurvey survey = Specs.survey(spec);
    assertThat(survey.warnings()).isEmpty();
    assertThat(survey.preprocessing().classes()).containsExactly("left", "right", "feet", "tongue");
    assertThat(survey.preprocessing().electrodes())
        .hasSize(22)
        .startsWith("Fz", "FC3")
        .endsWith("POz");
    assertThat(survey.sources()).extracting(s -> s.place().session()).containsExactly("E", "T");
    assertThat(labels(spec)).containsExactly(0, 1, 3, 2, 0, 1, 3, 2);
    assertThat(labels(spec + ", artifacts: drop")).containsExactly(0, 3, 0, 3);
    assertThat(Specs.trials(spec).get(3).inputs().get(0))
        .isEqualTo(WrittenFiles.trial(22, 2500, 1000));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2b-gdf", "2b-bnci"})
  void twoB(String written) {
    String spec = spec("bcic-iv-2b", written);
    assertThat(Specs.survey(spec).sources())
        .extracting(s -> s.place().session())
        .containsExactly("1", "2", "3", "4", "5");
    assertThat(labels(spec + ", sessions: [2, 5]")).containsExactly(1, 0, 1, 0, 1, 0);
    assertThat(Specs.trials(spec).get(1).inputs().get(0))
        .isEqualTo(WrittenFiles.trial(3, 2750, 1000));
  }

  @Test
  void aLabelFileMayBeMissingOrTooShort() throws IOException {
    WrittenFiles.copy("sets/2a-whole/A01E.gdf", folder.resolve("A01E.gdf"));
    WrittenFiles.copy("sets/2a-gdf/BCICIV_2a_gdf/A01T.GDF", folder.resolve("A01T.gdf"));
    String spec = spec("bcic-iv-2a", folder);
    assertThatThrownBy(() -> Specs.survey(spec))
        .hasMessageContainingAll("A01E.gdf", "label file A01E.mat", "sessions to [T]");
    assertThat(labels(spec + ", sessions: [T]")).hasSize(4);
    WrittenFiles.copy("sets/2a-gdf/true_labels/A01E.mat", folder.resolve("A01E.mat"));
    assertThatThrownBy(() -> Specs.survey(spec))
        .hasMessageContainingAll("288 cues", "A01E.mat has 4 labels");
  }

  @ParameterizedTest
  @ValueSource(strings = {"A01T", "A01E", "A02T", "A02E", "A03T", "A03E"})
  void theRealLabelFilesRead(String name) throws IOException {
    Files.copy(
        Needs.shared("data/bcic-iv-2a-labels/" + name + ".mat"), folder.resolve(name + ".mat"));
    String spec = spec("bcic-iv-2a", folder);
    assertThatThrownBy(() -> Specs.survey(spec)).hasMessageContaining("holds only labels");
    WrittenFiles.copy("sets/2a-whole/A01E.gdf", folder.resolve(name + ".gdf"));
    assertThat(labels(spec).stream().collect(Collectors.groupingBy(y -> y, Collectors.counting())))
        .isEqualTo(Map.of(0, 72L, 1, 72L, 2, 72L, 3, 72L));
    assertThat(Specs.survey(spec).sources().get(0).files()).hasSize(2);
  }

  @Test
  void aRealGdfOfAnotherLayoutIsRefused() throws IOException {
    Files.copy(
        Needs.shared("data/formats/xdffileio/ref128-13-97-50-11-7-1.gdf2"),
        folder.resolve("A01T.gdf"));
    assertThatThrownBy(() -> Specs.survey(spec("bcic-iv-2a", folder)))
        .hasMessageContainingAll("A01T.gdf", "channels, and this data set has 25");
  }

  @Test
  void highGamma() {
    String spec = spec("high-gamma", "hg-mat") + ", sessions: [train]";
    Preprocessing steps = Specs.survey(spec).preprocessing();
    assertThat(steps.shapes()).containsExactly(List.of(44, 1000));
    assertThat(steps.classes()).containsExactly("left", "right", "feet", "rest");
    // The first trial is loud on Fp1 alone, which is not among the 44, and the last on one of them.
    assertThat(Specs.trials(spec)).extracting(t -> t.info().label()).containsExactly(0, 3, 2);
    assertThat(Specs.trials(spec + ", window: [0.5, 1], electrodes: [C3]"))
        .extracting(t -> t.info().trial())
        .containsExactly(1, 2, 3);
    assertThat(Specs.trials(spec + ", reject: 800"))
        .extracting(t -> t.info().label())
        .containsExactly(1, 0, 3, 2);
    List<Trial> raw = Specs.trials(spec + ", resample: none, reject: none, electrodes: [FC5]");
    assertThat(raw).hasSize(5);
    assertThat(raw.get(1).inputs().get(0)).isEqualTo(WrittenFiles.wave(45, 3000, 2000));
  }

  @Test
  void seed() {
    String spec = spec("seed", "seed");
    DataSurvey survey = Specs.survey(spec);
    assertThat(survey.subjects()).containsExactly("2", "10");
    assertThat(survey.standardize()).isEqualTo(Standardize.WINDOW);
    assertThat(survey.preprocessing().shapes()).containsExactly(List.of(62, 200));
    assertThat(survey.sources().get(0).files().get(0)).endsWith("EEG/2_20131130.mat");
    assertThat(Specs.survey(spec + ", sessions: [2]").sources().get(0).files().get(0))
        .endsWith("2_20140404.mat");
    assertThat(labels(spec + ", subjects: [2]")).containsExactly(2, 2, 1, 1, 1, 0, 0, 2, 2);
    assertThat(Specs.trials(spec).get(8).inputs().get(0))
        .isEqualTo(WrittenFiles.trial(62, 210, 200));
  }

  @Test
  void seedNeedsItsLabels() throws IOException {
    WrittenFiles.copy(
        "sets/seed/SEED/Preprocessed_EEG/2_20131130.mat", folder.resolve("2_20131130.mat"));
    assertThatThrownBy(() -> Specs.survey(spec("seed", folder)))
        .hasMessageContaining("label.mat is not there");
  }

  @Test
  void deap() {
    String spec = spec("deap", "deap-dat");
    DataSurvey survey = Specs.survey(spec);
    assertThat(survey.preprocessing().classes()).containsExactly("HVHA", "HVLA", "LVHA", "LVLA");
    assertThat(survey.standardize()).isEqualTo(Standardize.BASELINE_MAX);
    assertThat(labels(spec)).containsExactly(0, 1, 2, 3);
    assertThat(labels(spec + ", sliding: {length: 1}")).hasSize(20);
    assertThat(Specs.trials(spec + ", standardize: none").get(2).inputs().get(0))
        .isEqualTo(WrittenFiles.trial(32, 1280, 640));
  }

  @ParameterizedTest
  @CsvSource({
    "bcic-iv-2b, 2b-bnci/B02E.mat, 4",
    "high-gamma, hg-small/train/1.mat, 1",
    "deap, deap-dat/data_preprocessed_python/s01.dat, 1"
  })
  void mutationsGiveAResultOrOurError(String dataset, String name, String session)
      throws IOException {
    Path file = WrittenFiles.copy("sets/" + name, folder.resolve(name));
    DataSpec spec = Specs.data(spec(dataset, folder)).spec();
    DataSet set = DataSets.create(spec, Specs.CONF);
    Mutations.check(
        file,
        Integer.getInteger("mutations", 300),
        () ->
            Mutations.readAll(
                set.open(new RecordingId("1", session, "1"), List.of(file.toString()))));
  }
}
