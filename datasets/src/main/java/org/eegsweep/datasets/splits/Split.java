package org.eegsweep.datasets.splits;

import java.util.List;
import java.util.Optional;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.trials.TrialInfo;

/** The {@code split:} section of a spec. A {@link BadInput}'s path starts within that section. */
public sealed interface Split permits Fixed, LeaveOneOut, KFold, RandomSplit, TimeSplit {
  /**
   * A fraction of the training trials, or a {@link TrialSelector}; nothing for no validation part.
   */
  Optional<Value> validation();

  /** The seed of the split's own draws, which is not the cell's. */
  long seed();

  /** Whether all subjects share a model. */
  boolean acrossSubjects();

  /** Whether parts of one trial may lie on two sides. */
  boolean allowLeakage();

  /** Whether a validation part is asked for. */
  default boolean validates() {
    return ValidationSplit.of(this).wanted();
  }

  /** The folds of one model's examples, which are in order. */
  List<Holdout> holdouts(List<TrialInfo> trials);

  /**
   * All folds of {@link Survey#trials}, in order. One with an empty side is refused, as is one that
   * leaks unless that is allowed.
   *
   * @param absent those of {@link Survey#absent}, which are dealt with the rest and then left out
   */
  default List<Fold> folds(List<TrialInfo> trials, List<TrialInfo> absent) {
    return FoldBuilder.list(this, trials, absent);
  }

  /** The same, where every cue has given a trial. */
  default List<Fold> folds(List<TrialInfo> trials) {
    return folds(trials, List.of());
  }

  /**
   * Divides the prepared examples of {@link Fold#subjects}, given in any order. Each is on the side
   * that the survey gave it. Where the split cuts examples apart, a side has their spans.
   *
   * @param lost those of {@link Prepared#lost}
   */
  default Sides<TrialInfo> assign(Fold fold, List<TrialInfo> trials, List<TrialInfo> lost) {
    return FoldBuilder.assign(this, fold, trials, lost);
  }
}
