package org.eegsweep.datasets.splits;

import java.util.List;
import java.util.Optional;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.Trial;
import org.eegsweep.datasets.TrialInfo;

/** The {@code split:} section of a spec. A {@link BadInput}'s path starts within that section. */
public sealed interface Split permits Fixed, LeaveOneOut {
  /** A fraction of the training trials, or a {@link Selector}; nothing for no validation part. */
  Optional<Value> validation();

  /** The seed of the split's own draws, which is not the cell's. */
  long seed();

  /** Whether all subjects share a model. */
  boolean acrossSubjects();

  /** The test part of each fold of one model's trials. */
  List<Holdout> holdouts(List<TrialInfo> trials);

  /** All folds of {@link Survey#trials}, in order. One with an empty side is refused. */
  default List<Fold> folds(List<TrialInfo> trials) {
    return Folds.list(this, trials);
  }

  /** Divides the prepared trials of {@link Fold#subjects}, given in any order. */
  default Sides<Trial> assign(Fold fold, List<Trial> trials) {
    return Folds.assign(this, fold, trials);
  }
}
