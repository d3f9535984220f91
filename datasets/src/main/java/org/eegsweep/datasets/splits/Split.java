package org.eegsweep.datasets.splits;

import java.util.List;
import java.util.Optional;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * The {@code split:} section of a spec. A {@code BadInput}'s setting path is relative to that
 * section.
 */
public sealed interface Split permits Fixed, LeaveOneOut, KFold, RandomSplit, TimeSplit {
  /** A fraction of the training trials, or a {@link TrialSelector}; empty for no validation set. */
  Optional<Value> validation();

  /** The seed of the split's random draws, which is separate from the cell's seed. */
  long seed();

  /** Whether all subjects share a model. */
  boolean acrossSubjects();

  /** Whether parts of one trial may lie in two partitions. */
  boolean allowLeakage();

  /** Whether the split has a validation set. */
  default boolean validates() {
    return ValidationSplit.of(this).wanted();
  }

  /** The folds of one model's examples, which must be given in recording order. */
  List<Holdout> holdouts(List<TrialInfo> trials);

  /**
   * All folds of {@code DataSurvey.trials}, in order. Rejects a fold with an empty partition, and a
   * fold that leaks unless {@link #allowLeakage} is set.
   *
   * @param absent the examples of {@code DataSurvey.absent}, which are assigned to partitions with
   *     the rest and then removed
   */
  default List<Fold> folds(List<TrialInfo> trials, List<TrialInfo> absent) {
    return FoldBuilder.list(this, trials, absent, (fold, sides) -> {});
  }

  /** All folds, for data in which every cue produced a trial. */
  default List<Fold> folds(List<TrialInfo> trials) {
    return folds(trials, List.of());
  }

  /**
   * Partitions the prepared examples of {@link Fold#subjects}, given in any order. Each example
   * goes to the partition that it had in the survey. If the split cuts examples apart, the
   * partitions hold their spans.
   *
   * @param lost the examples of {@code PreparedRecording.lost}
   */
  default Sides<TrialInfo> assign(Fold fold, List<TrialInfo> trials, List<TrialInfo> lost) {
    return FoldBuilder.assign(this, fold, trials, lost);
  }
}
