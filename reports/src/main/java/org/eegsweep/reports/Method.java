package org.eegsweep.reports;

import java.util.List;

/**
 * How rows are summed up and compared.
 *
 * @param metrics a column each; rows are compared by the first
 */
public record Method(List<Metric> metrics, Test test, Sided sided, Deviation deviation) {
  public static final Method USUAL =
      new Method(List.of(Metric.ACCURACY), Test.T, Sided.TWO, Deviation.SUBJECTS);

  /** The test of the subjects' differences from the baseline. */
  public enum Test {
    T,
    WILCOXON
  }

  /** One side asks only whether the variant is better. */
  public enum Sided {
    TWO,
    ONE
  }

  /** What the ± of a row is taken over. */
  public enum Deviation {
    SUBJECTS,
    SEEDS
  }

  public Metric metric() {
    return metrics.get(0);
  }

  /** Such as "two-sided paired t-test". */
  public String testName() {
    return (sided == Sided.TWO ? "two-sided " : "one-sided ")
        + (test == Test.T ? "paired t-test" : "Wilcoxon signed-rank test");
  }
}
