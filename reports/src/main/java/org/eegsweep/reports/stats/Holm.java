package org.eegsweep.reports.stats;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Holm's step-down correction for a family of tests. */
public final class Holm {
  /** The level below which a corrected p-value is significant. */
  public static final double LEVEL = 0.05;

  private Holm() {}

  /** The adjusted p-values, in the order given. A NaN stays NaN, and does not count as a test. */
  public static double[] adjust(double... p) {
    List<Integer> rising =
        IntStream.range(0, p.length)
            .filter(i -> !Double.isNaN(p[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> p[i]))
            .toList();
    double[] adjusted = p.clone();
    double floor = 0;
    for (int rank = 0; rank < rising.size(); rank++) {
      int i = rising.get(rank);
      floor = Math.max(floor, Math.min(1, (rising.size() - rank) * p[i]));
      adjusted[i] = floor;
    }
    return adjusted;
  }
}
