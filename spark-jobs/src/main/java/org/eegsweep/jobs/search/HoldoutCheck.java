package org.eegsweep.jobs.search;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.datasets.splits.Split;
import org.eegsweep.datasets.splits.TimeSplit;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.jobs.plan.PlannedVariant;

/**
 * Checks that a candidate holds out the same data as the baseline, so that neither trains on the
 * other's test data.
 */
final class HoldoutCheck {
  private HoldoutCheck() {}

  static void requireSame(PlannedVariant baseline, PlannedVariant candidate) {
    if (!dealings(baseline).equals(dealings(candidate))) {
      throw new BadInput(
          "Cannot search over settings that change the cues, their labels or their folds: all trials must hold out the same data. Set them outside the search, or compare them as variants.");
    }
    if (candidate.folds().stream().anyMatch(Fold::leaks)
        && !cutsAtFixedTimes(candidate)
        && !haveSameWindows(baseline, candidate)) {
      throw new BadInput(
          "Cannot search over window or sliding where the split cuts trials apart: one trial of the search would train on another's test data. Split by trial, or in time with at.");
    }
  }

  private static List<String> dealings(PlannedVariant row) {
    return row.folds().stream().map(Fold::dealing).toList();
  }

  private static boolean cutsAtFixedTimes(PlannedVariant row) {
    return row.split().bind(Split.class) instanceof TimeSplit time && time.at().isPresent();
  }

  /** Whether both variants cut the same windows, up to rounding to whole samples. */
  private static boolean haveSameWindows(PlannedVariant baseline, PlannedVariant candidate) {
    Preprocessing one = baseline.dataset().survey().preprocessing();
    Preprocessing other = candidate.dataset().survey().preprocessing();
    double rounding = one.rate() == other.rate() ? 0 : 1 / Math.min(one.rate(), other.rate());
    return Stream.<ToIntFunction<Preprocessing>>of(
            Preprocessing::start,
            Preprocessing::samples,
            Preprocessing::length,
            steps -> steps.extras().step())
        .allMatch(
            samples ->
                Math.abs(
                        samples.applyAsInt(one) / one.rate()
                            - samples.applyAsInt(other) / other.rate())
                    <= rounding);
  }
}
