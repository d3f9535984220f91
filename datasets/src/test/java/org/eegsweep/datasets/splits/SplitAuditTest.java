package org.eegsweep.datasets.splits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.datasets.trials.TrialInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The leaks and missing classes that show without the signal. */
class SplitAuditTest {
  /** Four subjects with two sessions of two runs, and a cue every 5 s. */
  private static final String DATA =
      "dataset: synthetic, subjects: [1, 2, 3, 4], sessions: [1, 2], runs: [1, 2], synthetic: {trials: 12}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: k-fold}",
        "{type: k-fold, pooled: true, validation: 0.2}",
        "{type: leave-one-out, by: run}",
        "{type: leave-one-out, by: subject}",
        "{type: random}",
        "{type: time}"
      })
  void aSoundSplitRaisesNoAlarm(String split) {
    // Trials of 5 s touch, and share no sample.
    SplitAudit audit = audit(split, Specs.survey(DATA + ", window: [0, 5]"));
    assertThat(audit.leaks()).isEmpty();
    assertThat(audit.warnings()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"SUBJECT", "SESSION", "RUN"})
  void aUnitWithOneClassMustStayOnOneSide(SplitUnit unit) {
    DataSurvey survey = ownedBy(unit);
    assertThat(audit("{type: k-fold, pooled: true}", survey).leaks())
        .singleElement()
        .asString()
        .contains("a " + unit.text() + " that has one class", "by: " + unit.text());

    SplitAudit mended =
        audit("{type: k-fold, folds: 4, pooled: true, by: %s}".formatted(unit.text()), survey);
    assertThat(mended.leaks()).isEmpty();
    assertThat(mended.warnings()).isEmpty();
    assertThat(mended.testedUnits()).isEqualTo(unit.groups(survey.trials()).size());
  }

  @Test
  void oneSuchSubjectAmongOthersIsEnough() {
    DataSurvey survey = relabelled(info -> info.place().subject().equals("3") ? 1 : info.label());
    assertThat(audit("{type: k-fold, pooled: true}", survey).leaks())
        .singleElement()
        .asString()
        .contains("(subject 3)");
  }

  @Test
  void aTrainingPartWithOneClassIsRefused() {
    assertThatThrownBy(() -> audit("{type: k-fold}", ownedBy(SplitUnit.SUBJECT)))
        .hasMessageContainingAll("the training part has one class", "by: subject");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "window: [0, 5.1] | {type: k-fold} | true",
        "window: [-2, 4], sliding: 1 | {type: random, by: trial} | true",
        "window: [0, 9] | {type: time, test: 0.1} | true",
        "window: [0, 9] | {type: time, test: 0.1, gap: 9} | false",
        "window: [0, 9] | {type: leave-one-out, by: run} | false"
      })
  void trialsOnTwoSidesMustShareNoSample(String window, String split, boolean leaks) {
    assertThat(audit(split, Specs.survey(DATA + ", " + window)).leaks())
        .hasSize(leaks ? 1 : 0)
        .allMatch(leak -> leak.startsWith("trials overlap") && leak.contains("by: run"));
  }

  @Test
  void theGapThatIsProposedMendsTheOverlap() {
    DataSurvey survey = Specs.survey("dataset: synthetic, runs: 1, window: [0, 11]");
    String proposed =
        audit("{type: k-fold}", survey).leaks().get(0).replaceFirst(".*split: (\\{.*}).*", "$1");
    assertThat(proposed).isEqualTo("{type: time, gap: 11.1}");
    assertThat(audit(proposed, survey).leaks()).isEmpty();
  }

  @Test
  void aSideThatLacksAClassIsNamed() {
    DataSurvey survey =
        relabelled(info -> info.place().equals(new RecordingId("2", "1", "1")) ? 0 : info.label());
    SplitAudit audit = audit("{type: fixed, test: {session: 1, run: 1}}", survey);
    assertThat(audit.leaks()).isEmpty();
    assertThat(audit.warnings())
        .singleElement()
        .asString()
        .startsWith("The test part has no trial of class2 (subject 2, fold 1)");
  }

  @ParameterizedTest
  @EnumSource(names = {"SUBJECT", "SESSION", "RUN", "TRIAL"})
  void aShuffleMovesTheUnitsThatOwnTheClass(SplitUnit unit) {
    List<TrialInfo> trials =
        (unit == SplitUnit.TRIAL ? Specs.survey(DATA) : ownedBy(unit)).trials();
    if (unit == SplitUnit.SESSION) {
      assertThatThrownBy(() -> ClassShuffle.of(trials, 0))
          .hasMessageContaining("each class has one session");
      return;
    }
    Map<RecordingId, Map<Integer, Integer>> classes = ClassShuffle.of(trials, 0);
    ToIntFunction<TrialInfo> shuffled =
        info -> classes.getOrDefault(info.place(), Map.of()).getOrDefault(info.trial(), -1);
    assertThat(unit.groups(trials))
        .allMatch(members -> members.stream().mapToInt(shuffled).distinct().count() == 1);
    assertThat(trials.stream().mapToInt(shuffled).sum()).isEqualTo(trials.size() / 2);
    assertThat(
            trials.stream()
                .mapToInt(info -> shuffled.applyAsInt(info) == info.label() ? 1 : 0)
                .average()
                .orElseThrow())
        .isBetween(0.4, 0.6);
  }

  @Test
  void aTrialsWindowsKeepOneShuffledClassWhateverTheWindow() {
    String shuffled = "dataset: synthetic, subjects: 1, runs: 1, shuffle: 3";
    Map<Integer, Integer> whole =
        Specs.infos(shuffled).stream()
            .collect(Collectors.toMap(TrialInfo::trial, TrialInfo::label));
    assertThat(Specs.trials(shuffled + ", window: [-6, 2], sliding: 1"))
        .hasSizeGreaterThan(100)
        .extracting(Trial::info)
        .allSatisfy(info -> assertThat(info.label()).isEqualTo(whole.get(info.trial())));
    assertThat(Specs.infos(shuffled)).isNotEqualTo(Specs.infos(shuffled.replace("3", "4")));
  }

  private static DataSurvey ownedBy(SplitUnit unit) {
    List<List<Object>> keys = Specs.infos(DATA).stream().map(unit::of).distinct().toList();
    return relabelled(info -> keys.indexOf(unit.of(info)) % 2);
  }

  private static DataSurvey relabelled(ToIntFunction<TrialInfo> label) {
    DataSurvey survey = Specs.survey(DATA);
    List<TrialInfo> trials =
        survey.trials().stream()
            .map(
                info ->
                    new TrialInfo(
                        info.place(),
                        info.trial(),
                        0,
                        info.onset(),
                        label.applyAsInt(info),
                        0,
                        info.samples()))
            .toList();
    return new DataSurvey(
        survey.sources(),
        survey.preprocessing(),
        survey.standardize(),
        trials,
        survey.absent(),
        survey.dropped(),
        survey.channels(),
        survey.synthetic(),
        survey.warnings());
  }

  private static SplitAudit audit(String split, DataSurvey survey) {
    return SplitAudit.of(BoundSection.parse(split, Split.class), survey);
  }
}
