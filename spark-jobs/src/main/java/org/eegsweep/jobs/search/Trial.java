package org.eegsweep.jobs.search;

import java.util.List;
import org.eegsweep.jobs.plan.Course;
import org.eegsweep.jobs.plan.Row;
import org.eegsweep.jobs.spec.Change;

/**
 * A configuration, as tried for one outer fold.
 *
 * @param number from 1
 * @param place where the sampler put it
 * @param row with all of the sweep's folds
 */
public record Trial(int number, double[] place, List<Change> point, Row row) {
  /** Its part up to the last of these numbers of epochs, or of as many as its recipe has. */
  Course course(List<Integer> budgets) {
    List<Integer> stops = stops(budgets);
    return new Course(List.copyOf(stops.subList(0, stops.size() - 1)), stops.get(stops.size() - 1));
  }

  /** The test that follows all of these. */
  Course test(List<Integer> budgets) {
    return new Course(stops(budgets), 0);
  }

  private List<Integer> stops(List<Integer> budgets) {
    return budgets.stream()
        .map(epochs -> Math.min(epochs, row.recipe().epochs()))
        .distinct()
        .toList();
  }
}
