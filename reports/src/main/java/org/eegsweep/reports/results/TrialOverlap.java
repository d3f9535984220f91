package org.eegsweep.reports.results;

import java.util.Map;
import org.eegsweep.reports.stats.GroupMeans;

/** How the trials that a row was tested on relate to the baseline's. */
public sealed interface TrialOverlap {
  TrialOverlap SAME = new Same();

  /** The same trials, with the same classes. */
  record Same() implements TrialOverlap {}

  /**
   * Some trials are in both, and the rows are compared on those.
   *
   * @param own the number of the row's trials, as {@code baseline} is of the baseline's
   * @param differences by the metric's name, each subject's score less the baseline's
   */
  record Partial(long shared, long own, long baseline, Map<String, GroupMeans> differences)
      implements TrialOverlap {}

  /**
   * The rows answer different questions.
   *
   * @param reason completes "No test is possible …"
   */
  record Incomparable(String reason) implements TrialOverlap {}
}
