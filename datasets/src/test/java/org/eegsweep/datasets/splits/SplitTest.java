package org.eegsweep.datasets.splits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.trials.TrialInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplitTest {
  private static final List<TrialInfo> TRIALS = Specs.infos("dataset: synthetic, electrodes: E1");

  private static Split split(String settings) {
    return BoundSection.parse("{type: " + settings + "}", Split.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fixed, test: {run: [03, 4]} | 1/1 2/1 3/1 | 48 | 0 | 48",
        "fixed, test: {run: 4}, validation: 0.25 | 1/1 2/1 3/1 | 54 | 18 | 24",
        "fixed, test: {run: 4}, validation: {run: 1}, pooled: true | all/1 | 144 | 72 | 72",
        "fixed, test: {subject: [3, 2]} | 2+3/1 | 96 | 0 | 192",
        "leave-one-out, by: subject | 1/1 2/2 3/3 | 192 | 0 | 96",
        "leave-one-out, by: subject, validation: {subject: 2} | 1/1 3/3 | 96 | 96 | 96",
        "leave-one-out, by: run, pooled: true | all/1 all/2 all/3 all/4 | 216 | 0 | 72",
        "k-fold, folds: 2, validation: 0.25 | 1/1 1/2 2/1 2/2 3/1 3/2 | 36 | 12 | 48",
        "k-fold, folds: 3, by: window, pooled: true | all/1 all/2 all/3 | 192 | 0 | 96",
        "k-fold, folds: 3, by: run, validation: {run: 1}, pooled: true | all/1 all/2 all/3 | 144 | 72 | 72",
        "random, test: 0.25, validation: 0.25 | 1/1 2/1 3/1 | 54 | 18 | 24",
        "time, test: 0.25, validation: 0.333 | 1/1 2/1 3/1 | 48 | 24 | 24",
        "time, by: run, pooled: true | all/1 | 216 | 0 | 72"
      })
  void dividesEveryTrialOnce(String settings, String names, int train, int validation, int test) {
    Split split = split(settings);
    List<Fold> folds = split.folds(TRIALS);
    assertThat(folds)
        .extracting(f -> f.subject() + "/" + f.name())
        .containsExactly(names.split(" "));
    assertThat(folds).extracting(Fold::identity).doesNotHaveDuplicates();
    List<TrialInfo> reversed = new ArrayList<>(TRIALS);
    Collections.reverse(reversed);
    for (Fold fold : folds) {
      Sides<TrialInfo> sides = split.assign(Fold.parse(fold.json()), reversed, List.of());
      List<List<TrialInfo>> parts = List.of(sides.train(), sides.validation(), sides.test());
      assertThat(sides).isEqualTo(split.assign(fold, TRIALS, List.of()));
      assertThat(parts).extracting(List::size).containsExactly(train, validation, test);
      assertThat(List.of(fold.train(), fold.validation(), fold.test()))
          .containsExactly(train, validation, test);
      assertThat(parts.stream().flatMap(List::stream)).doesNotHaveDuplicates();
      assertThat(sides.validation()).filteredOn(t -> t.label() == 0).hasSize(validation / 2);
    }
  }

  @Test
  void anotherSubjectChangesNoFold() {
    Split split = split("leave-one-out, by: run, validation: 0.2");
    assertThat(split.folds(TRIALS))
        .hasSize(12)
        .endsWith(split.folds(TRIALS.subList(96, 288)).toArray(Fold[]::new));
  }

  @Test
  void identityFollowsTheSidesAndNotTheSpelling() {
    assertThat(split("fixed, test: {run: [3, 4]}, validation: 0.25").folds(TRIALS))
        .isEqualTo(split("fixed, test: {run: [04, 3]}, validation: .250, seed: 0").folds(TRIALS))
        .isNotEqualTo(split("fixed, test: {run: [3, 4]}, validation: 0.25, seed: 1").folds(TRIALS));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fixed, test: {run: 9} | Cannot hold out run 9: it is not in the chosen data. Use some of: 1, 2, 3, 4.",
        "k-fold, by: run | Cannot make 5 folds of subject 1 by run: there are only 4.",
        "time, by: subject | Cannot order subjects in time.",
        "time, at: [9, 3] | Cannot divide trials at [9, 3].",
        "time, at: 9, test: 0.5 | Cannot use at with test",
        "time, at: 300, allow-leakage: true | its test part has no trials.",
        "time, at: 100 | add allow-leakage: true.",
        "fixed, test: {} | Cannot pick trials by nothing.",
        "leave-one-out, by: session | Cannot split subject 1, fold 1: its train part has no trials.",
        "fixed, test: {run: 4}, validation: {run: 4} | its validation part has no trials.",
        "fixed, test: {run: 4}, validation: 1.5 | Cannot set split.validation to \"1.5\"."
      })
  void refuses(String settings, String message) {
    assertThatThrownBy(() -> split(settings).folds(TRIALS))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }
}
