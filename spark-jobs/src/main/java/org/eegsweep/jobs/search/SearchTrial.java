package org.eegsweep.jobs.search;

import java.util.List;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.plan.TrainingStage;
import org.eegsweep.jobs.spec.SettingChange;

/**
 * A configuration, as tried for one outer fold.
 *
 * @param number from 1
 * @param place the sampler's point in the unit cube
 * @param row the planned variant, with all of the sweep's folds
 */
public record SearchTrial(
    int number, double[] place, List<SettingChange> point, PlannedVariant row) {
  /**
   * The training stage that ends at the last of these epoch budgets, capped at the recipe's epochs.
   */
  TrainingStage stage(List<Integer> budgets) {
    List<Integer> stops = stops(budgets);
    return new TrainingStage(
        List.copyOf(stops.subList(0, stops.size() - 1)), stops.get(stops.size() - 1));
  }

  /**
   * The final stage, which follows the stops at all of these budgets and evaluates on test data.
   */
  TrainingStage test(List<Integer> budgets) {
    return new TrainingStage(stops(budgets), 0);
  }

  private List<Integer> stops(List<Integer> budgets) {
    return budgets.stream()
        .map(epochs -> Math.min(epochs, row.recipe().epochs()))
        .distinct()
        .toList();
  }
}
