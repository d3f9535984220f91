package org.eegsweep.jobs.search;

import java.util.List;
import java.util.Map;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.TrainingStage;

/**
 * How far a search has come.
 *
 * @param plan the baseline, the winner once it is known, and a row for each stop of each trial so
 *     far. Rows of one name are one variant.
 * @param stops those that have a score, in the order of the search
 * @param winners by outer fold; none before the end, or where all trials failed
 * @param sharedScores by a cell's id, its score on the validation trials that all candidates have,
 *     where those are fewer than its own
 */
public record SearchState(
    Plan plan,
    List<Stop> stops,
    Map<OuterFold, SearchTrial> winners,
    Map<String, ValidationScore> sharedScores,
    Progress progress) {
  public static final String WINNER = "winner";

  /** Whether the search has reached its end, and why not. */
  public enum Progress {
    ENDED,
    /** Cells are still to be trained. */
    WAITING,
    /** A cell lacked memory, which must not decide the winner. */
    OUT_OF_MEMORY
  }

  /**
   * A trial's score on the way.
   *
   * @param round 0 for the first stop, which all trials reach
   */
  public record Stop(
      OuterFold outer, SearchTrial trial, int round, TrainingStage stage, ValidationScore score) {}
}
