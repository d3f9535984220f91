package org.eegsweep.reports.results;

import java.util.Map;
import org.eegsweep.reports.stats.GroupMeans;

/** How the trials that a row was tested on relate to the baseline's. */
public sealed interface TrialOverlap {
  TrialOverlap SAME = new Same();

  /** The same trials, with the same classes. */
  record Same() implements TrialOverlap {}

  /**
   * The two rows share some test trials, and are compared on those.
   *
   * @param own the number of the row's test trials; {@code baseline} is the number of the
   *     baseline's
   * @param differences each subject's score minus the baseline's, by the metric's name
   */
  record Partial(long shared, long own, long baseline, Map<String, GroupMeans> differences)
      implements TrialOverlap {}

  /**
   * The rows answer different questions, and so cannot be compared.
   *
   * @param reason completes "No test is possible …"
   */
  record Incomparable(String reason) implements TrialOverlap {}
}
