package org.eegsweep.datasets.sets;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eegsweep.datasets.EdfFile;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EegmmidbTest {
  private final Path folder;

  EegmmidbTest(@TempDir Path folder) {
    this.folder = folder;
  }

  private static String real(String more) {
    return "dataset: eegmmidb, path: '%s', %s".formatted(Needs.shared("data/eegmmidb"), more);
  }

  @Test
  void readsTheRealFiles() {
    DataSurvey survey = Specs.survey(real(""));
    assertThat(survey.subjects()).containsExactly("1", "2", "3", "4", "5");
    assertThat(survey.preprocessing().classes()).containsExactly("left", "right");
    assertThat(survey.preprocessing().shapes()).containsExactly(List.of(64, 640));
    assertThat(survey.trials()).hasSize(450);
    assertThat(survey.warnings()).isEmpty();
  }

  @Test
  void spellingOutDefaultsKeepsTheIdentity() {
    DataSurvey bare = Specs.survey(real(""));
    DataSurvey spelt =
        Specs.survey(
            real("subjects: [002], window: [0, 4.0], filter: {low: 0}, events: {T2: a, T1: b}"));
    assertThat(spelt.preprocessing().identity()).isEqualTo(bare.preprocessing().identity());
    assertThat(spelt.sources()).isEqualTo(bare.sourcesOf("2"));
    assertThat(Specs.survey(real("filter: {high: 40}")).preprocessing().identity())
        .isNotEqualTo(bare.preprocessing().identity());
  }

  @Test
  void classesFollowFromTheRuns() throws IOException {
    for (String run : List.of("01", "04", "06")) {
      EdfFile.usual()
          .event(0, "T0")
          .event(1, "T1")
          .event(2, "T2")
          .write(folder.resolve("files/S008/S008R" + run + ".edf"));
    }
    String spec = "dataset: eegmmidb, path: '" + folder + "'";
    DataSurvey all = Specs.survey(spec);
    assertThat(all.preprocessing().classes()).containsExactly("left", "right", "fists", "feet");
    assertThat(all.trials()).extracting(TrialInfo::label).containsExactly(0, 1, 2, 3);
    assertThat(all.warnings()).singleElement().asString().contains("S008R01.edf");
    assertThat(Specs.survey(spec + ", runs: 6").preprocessing().classes())
        .containsExactly("fists", "feet");
  }
}
