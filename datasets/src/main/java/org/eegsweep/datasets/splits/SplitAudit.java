package org.eegsweep.datasets.splits;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * A split's folds, with all that can be said of them without the signal.
 *
 * @param leaks each way in which a test part is not independent of the rest, to follow "The split
 *     leaks: "
 * @param warnings a sentence for each kind of missing class, and those about alignment
 * @param testedUnits the number of tested trials; or of tested subjects, sessions or runs, if the
 *     class belongs to those
 * @param classesOfSubjects whether each subject has one class
 */
public record SplitAudit(
    List<Fold> folds,
    List<String> leaks,
    List<String> warnings,
    int testedUnits,
    boolean classesOfSubjects) {
  private static final String CUTS_TRIALS =
      "parts of one trial lie on two sides, so a model can score by recognising the trial. Split by: trial to mend it.";

  /** Refuses what {@link Split#folds} refuses, and a training part with one class. */
  public static SplitAudit of(Split split, DataSurvey survey) {
    List<TrialInfo> examples = survey.trials();
    FoldCheck constant = new ConstantClassCheck(examples);
    FoldCheck overlap = new OverlapCheck(examples, survey.preprocessing().rate());
    FoldCheck missing = new MissingClassCheck(examples, survey.preprocessing().classes());
    SplitUnit unit = ClassOwners.level(examples).orElse(SplitUnit.TRIAL);
    Set<List<Object>> tested = new HashSet<>();
    List<Fold> folds =
        FoldBuilder.list(
            split,
            examples,
            survey.absent(),
            (fold, sides) -> {
              Stream.of(missing, constant, overlap).forEach(check -> check.visit(fold, sides));
              sides.test().forEach(info -> tested.add(unit.of(info)));
            });
    List<String> leaks =
        new ArrayList<>(folds.stream().anyMatch(Fold::leaks) ? List.of(CUTS_TRIALS) : List.of());
    leaks.addAll(constant.findings());
    leaks.addAll(overlap.findings());
    return new SplitAudit(
        folds,
        List.copyOf(leaks),
        Stream.concat(missing.findings().stream(), AlignmentCheck.findings(survey).stream())
            .toList(),
        tested.size(),
        unit == SplitUnit.SUBJECT);
  }

  /**
   * Returns the groups of recordings of which some fold tests one and trains or validates on
   * another.
   */
  public static Set<Set<RecordingId>> separated(
      Split split, DataSurvey survey, Collection<Set<RecordingId>> groups) {
    Set<Set<RecordingId>> separated = new HashSet<>();
    FoldBuilder.list(
        split,
        survey.trials(),
        survey.absent(),
        (fold, sides) -> {
          Set<RecordingId> seen = sides.seen().map(TrialInfo::place).collect(Collectors.toSet());
          Set<RecordingId> tested =
              sides.test().stream().map(TrialInfo::place).collect(Collectors.toSet());
          for (Set<RecordingId> group : groups) {
            if (group.stream()
                .filter(tested::contains)
                .anyMatch(
                    one ->
                        group.stream()
                            .anyMatch(other -> !other.equals(one) && seen.contains(other)))) {
              separated.add(group);
            }
          }
        });
    return separated;
  }
}
