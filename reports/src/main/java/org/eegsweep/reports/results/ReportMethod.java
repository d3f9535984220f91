package org.eegsweep.reports.results;

import java.util.List;
import org.eegsweep.reports.stats.Holm;

/**
 * How rows are summarised and compared.
 *
 * @param metrics one for each score column; rows are compared by the first
 * @param ddof the deviation over n units has the divisor n − ddof
 * @param plots the further plots that the report has
 */
public record ReportMethod(
    List<Metric> metrics,
    Test test,
    Sided sided,
    Deviation deviation,
    int ddof,
    List<ScorePlot> plots) {
  public static final ReportMethod USUAL =
      new ReportMethod(List.of(Metric.ACCURACY), Test.T, Sided.TWO, Deviation.SUBJECTS);

  /** A method with the sample deviation, and no further plots. */
  public ReportMethod(List<Metric> metrics, Test test, Sided sided, Deviation deviation) {
    this(metrics, test, sided, deviation, 1, List.of());
  }

  /** A plot that a report has only on request. */
  public enum ScorePlot {
    /** Each row's mean as a bar, with the published scores. */
    BARS,
    /** The subjects' scores as boxes, in each metric. */
    BOXES
  }

  /** The test of the subjects' differences from the baseline. */
  public enum Test {
    T,
    WILCOXON
  }

  /**
   * The test's alternative hypothesis. A one-sided test asks only whether the variant is better.
   */
  public enum Sided {
    TWO,
    ONE
  }

  /** The units over which a row's standard deviation is computed. */
  public enum Deviation {
    SUBJECTS,
    SEEDS
  }

  public Metric metric() {
    return metrics.get(0);
  }

  /** The test's name, such as "two-sided paired t-test". */
  public String testName() {
    return (sided == Sided.TWO ? "two-sided " : "one-sided ")
        + (test == Test.T ? "paired t-test" : "Wilcoxon signed-rank test");
  }

  /** The closing sentences of the methods paragraph, for a table with the given number of rows. */
  public String sentences(int rows) {
    String scores = "Test scores are given as " + averaging() + ".";
    return rows < 2
        ? scores
        : scores
            + " Each variant's %s was compared with the baseline's by a %s over subjects, where they allowed one, with Holm's correction at a level of %s. Intervals are two-sided 95%% t intervals of the mean paired difference."
                .formatted(metric().words(), testName(), Holm.LEVEL);
  }

  public String averaging() {
    return "mean ± standard deviation"
        + (ddof == 0 ? " (divisor n)" : "")
        + (deviation == Deviation.SUBJECTS
            ? " over subjects, with seeds and folds averaged first"
            : " over seeds, with folds and then subjects averaged first");
  }
}
