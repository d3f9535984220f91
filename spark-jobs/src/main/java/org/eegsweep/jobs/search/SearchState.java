package org.eegsweep.jobs.search;

import java.util.List;
import java.util.Map;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.TrainingStage;

/**
 * The state of a search after a replay.
 *
 * @param plan the baseline, the winner once it is known, and a row for each stop of each trial so
 *     far. Rows with the same name are one variant.
 * @param stops the stops that have a score, in the order of the search
 * @param winners by outer fold; absent before the search ends, and for a fold whose trials all
 *     failed
 * @param sharedScores by cell id, the score on the validation trials that all candidates share, for
 *     cells that have more validation trials than those
 */
public record SearchState(
    Plan plan,
    List<Stop> stops,
    Map<OuterFold, SearchTrial> winners,
    Map<String, ValidationScore> sharedScores,
    Progress progress) {
  public static final String WINNER = "winner";

  /** Whether the search has ended and, if not, why. */
  public enum Progress {
    ENDED,
    /** Cells are still to be trained. */
    WAITING,
    /** A cell ran out of memory. The search halts, since memory must not decide the winner. */
    OUT_OF_MEMORY
  }

  /**
   * A trial's validation score at one stop.
   *
   * @param round 0 for the first stop, which all trials reach
   */
  public record Stop(
      OuterFold outer, SearchTrial trial, int round, TrainingStage stage, ValidationScore score) {}
}
