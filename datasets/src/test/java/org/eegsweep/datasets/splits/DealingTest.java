package org.eegsweep.datasets.splits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.preprocessing.InMemoryRecording;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.TrialInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All cues are dealt to their sides before any is dropped. */
class DealingTest {
  private static final String DATA =
      "dataset: synthetic, subjects: 1, runs: 1, synthetic: {trials: 40}, ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "k-fold",
        "k-fold, validation: 0.3",
        "k-fold, validation: 0.3, validation-first: true",
        "random, validation: 0.3",
        "random, stratified: false",
        "time, test: 0.33, validation: 0.3"
      })
  void aTrialThatDoesNotFitMovesNoOther(String settings) {
    Split split = BoundSection.parse("{type: " + settings + "}", Split.class);
    DataSurvey all = Specs.survey(DATA + "window: [0, 1]");
    DataSurvey fewer = Specs.survey(DATA + "window: [-1.5, 1]");
    assertThat(fewer.trials()).hasSize(39);
    List<List<Integer>> expected =
        sides(split, all).stream()
            .map(side -> side.stream().filter(trial -> trial != 0).toList())
            .toList();
    assertThat(sides(split, fewer)).isEqualTo(expected);
    assertThat(split.folds(fewer.trials(), fewer.absent()))
        .extracting(Fold::dealing)
        .isEqualTo(split.folds(all.trials()).stream().map(Fold::dealing).toList());
  }

  @Test
  void everyReasonForDroppingLeavesAPlaceInTheDealing() {
    InMemoryRecording made =
        InMemoryRecording.of(
            new float[1000],
            List.of(10.0),
            new Header.Event(1, "A", 0, true),
            new Header.Event(3, "A"),
            new Header.Event(3.02, "B"),
            new Header.Event(5, "A"),
            new Header.Event(5, "B"),
            new Header.Event(7, "B"),
            new Header.Event(9.5, "A"));
    // At 10 Hz the cues at 3 s fall on one sample. Those at 5 s do at any rate, and are never
    // dealt.
    assertThat(made.cues("window: [0, 1], artifacts: drop, resample: 10").absent())
        .extracting(TrialInfo::trial)
        .containsExactly(0, 1, 2, 6);
  }

  @Test
  void aFoldWhoseTestTrialsAreAllDroppedIsLeftOut() {
    DataSurvey survey = Specs.survey(DATA + "window: [-1.5, 1]");
    assertThat(
            BoundSection.parse("{type: k-fold, folds: 40}", Split.class)
                .folds(survey.trials(), survey.absent()))
        .hasSize(39);
  }

  @Test
  void storedTrialsThatAreNotThePlannedOnesAreRefused() {
    Split split = BoundSection.parse("{type: k-fold}", Split.class);
    List<TrialInfo> planned = Specs.infos(DATA + "window: [0, 1]");
    assertThatThrownBy(
            () -> split.assign(split.folds(planned).get(0), planned.subList(1, 40), List.of()))
        .hasMessageContaining("the stored trials are not those that were planned");
  }

  private static List<List<Integer>> sides(Split split, DataSurvey survey) {
    return split.folds(survey.trials(), survey.absent()).stream()
        .map(fold -> split.assign(Fold.parse(fold.json()), survey.trials(), List.of()))
        .flatMap(sides -> Stream.of(sides.train(), sides.validation(), sides.test()))
        .map(side -> side.stream().map(TrialInfo::trial).toList())
        .toList();
  }
}
