package org.eegsweep.jobs.search;

import java.util.List;
import java.util.Map;
import org.eegsweep.jobs.plan.Course;
import org.eegsweep.jobs.plan.Plan;

/**
 * How far a search has come.
 *
 * @param plan the baseline, the winner once it is known, and a row for each stop of each trial so
 *     far. Rows of one name are one variant.
 * @param stops those that have a score, in the order of the search
 * @param winners by outer fold; none before the end, or where all trials failed
 */
public record Findings(Plan plan, List<Stop> stops, Map<Outer, Trial> winners) {
  public static final String WINNER = "winner";

  /**
   * A trial's score on the way.
   *
   * @param round 0 for the first stop, which all trials reach
   */
  public record Stop(Outer outer, Trial trial, int round, Course course, Score score) {}
}
