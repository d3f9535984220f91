package org.eegsweep.datasets.splits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.trials.TrialInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Splits of data whose trials have parts. */
class WindowSplitTest {
  private static final String DATA = "dataset: synthetic, subjects: 1, runs: 1, window: [0, 5], ";
  private static final List<TrialInfo> WINDOWS = Specs.infos(DATA + "electrodes: E1, sliding: 0.5");

  private static List<Sides<TrialInfo>> sides(
      String settings, List<TrialInfo> trials, List<TrialInfo> lost) {
    Split split = BoundSection.parse("{type: " + settings + "}", Split.class);
    List<TrialInfo> surveyed = Stream.concat(trials.stream(), lost.stream()).toList();
    return split.folds(surveyed).stream().map(fold -> split.assign(fold, trials, lost)).toList();
  }

  private static List<Sides<TrialInfo>> sides(String settings, List<TrialInfo> trials) {
    return sides(settings, trials, List.of());
  }

  private static Set<Integer> each(List<TrialInfo> side, Function<TrialInfo, Integer> part) {
    return side.stream().map(part).collect(Collectors.toSet());
  }

  @ParameterizedTest
  @ValueSource(strings = {"k-fold, by: window", "random, by: window", "time"})
  void leakingTakesLeave(String settings) {
    assertThatThrownBy(() -> sides(settings, WINDOWS))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("Cannot put parts of one trial on two sides");
    assertThat(sides(settings + ", allow-leakage: true", WINDOWS)).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"k-fold", "k-fold, validation-first: true", "random", "time, by: trial"})
  void wholeTrialsStayOnOneOfTheThreeSides(String settings) {
    for (Sides<TrialInfo> sides : sides(settings + ", validation: 0.2", WINDOWS)) {
      assertThat(
              Stream.of(sides.train(), sides.validation(), sides.test())
                  .flatMap(side -> each(side, TrialInfo::trial).stream()))
          .hasSize(24)
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void aSixthIsSetAsideBeforeFiveStratifiedFolds() {
    List<Sides<TrialInfo>> folds =
        sides(
            "k-fold, by: window, validation: 0.16667, validation-first: true, allow-leakage: true",
            WINDOWS);
    assertThat(folds.stream().flatMap(fold -> fold.test().stream()))
        .hasSize(200)
        .doesNotHaveDuplicates();
    for (Sides<TrialInfo> fold : folds) {
      assertThat(fold.train()).hasSize(160);
      assertThat(fold.validation()).hasSize(40).isEqualTo(folds.get(0).validation());
      assertThat(fold.validation()).filteredOn(t -> t.label() == 0).hasSize(20);
      assertThat(fold.test()).filteredOn(t -> t.label() == 0).hasSize(20);
    }
  }

  @Test
  void aRandomSplitFollowsItsSeed() {
    String settings = "random, by: window, test: 0.4, stratified: false, allow-leakage: true";
    assertThat(sides(settings, WINDOWS).get(0).test())
        .hasSize(96)
        .isNotEqualTo(sides(settings + ", seed: 1", WINDOWS).get(0).test());
  }

  @Test
  void timeCutsEachWholeTrialIntoSpans() {
    List<TrialInfo> whole = Specs.infos(DATA + "electrodes: [E1, E2]");
    Sides<TrialInfo> sides = sides("time, at: [400, 500], allow-leakage: true", whole).get(0);
    assertThat(List.of(sides.train().get(3), sides.validation().get(3), sides.test().get(3)))
        .containsExactly(
            whole.get(3).span(0, 400), whole.get(3).span(400, 500), whole.get(3).span(500, 640));
  }

  @Test
  void timeLeavesOutOverlappingWindowsAtItsBounds() {
    List<TrialInfo> overlapping =
        Specs.infos(DATA + "electrodes: E1, sliding: {length: 1, step: 0.5}");
    Sides<TrialInfo> sides =
        sides("time, validation: 0.4, allow-leakage: true", overlapping).get(0);
    assertThat(each(sides.train(), TrialInfo::position)).containsOnly(0, 1, 2);
    assertThat(each(sides.validation(), TrialInfo::position)).containsOnly(4, 5);
    assertThat(each(sides.test(), TrialInfo::position)).containsOnly(7, 8);
  }

  @Test
  void timeByTrialTestsTheLastTrials() {
    assertThat(each(sides("time, by: trial", WINDOWS).get(0).test(), TrialInfo::trial))
        .containsOnly(19, 20, 21, 22, 23);
  }

  @Test
  void aLostTrialMovesNoOther() {
    String settings = "k-fold, validation: 0.2";
    List<TrialInfo> kept = WINDOWS.subList(10, 240);
    List<Sides<TrialInfo>> before = sides(settings, WINDOWS);
    List<Sides<TrialInfo>> after = sides(settings, kept, WINDOWS.subList(0, 10));
    for (int fold = 0; fold < 5; fold++) {
      assertThat(after.get(fold).train())
          .isEqualTo(before.get(fold).train().stream().filter(kept::contains).toList());
    }
  }

  @Test
  void foldsBySubjectNameTheTested() {
    assertThat(
            BoundSection.parse("{type: k-fold, by: subject, folds: 3}", Split.class)
                .folds(Specs.survey("dataset: synthetic").trials()))
        .extracting(Fold::subject)
        .containsExactlyInAnyOrder("1", "2", "3");
  }
}
