package org.eegsweep.reports;

import java.util.Map;
import org.eegsweep.reports.stats.Means;

/** How the trials that a row was tested on relate to the baseline's. */
public sealed interface Overlap {
  Overlap SAME = new Same();

  /** The same trials, with the same classes. */
  record Same() implements Overlap {}

  /**
   * Some trials are in both, and the rows are compared on those.
   *
   * @param own the number of the row's trials, as {@code baseline} is of the baseline's
   * @param differences by the metric's name, each subject's score less the baseline's
   */
  record Partial(long shared, long own, long baseline, Map<String, Means> differences)
      implements Overlap {}

  /**
   * The rows answer different questions.
   *
   * @param reason completes "No test is possible …"
   */
  record Incomparable(String reason) implements Overlap {}
}
