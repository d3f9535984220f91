package org.eegsweep.reports.page;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.reports.comparison.VariantSummary;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.text.Formatting;

/**
 * The rows that a plot has room for: the baseline and the best of the others, in the table's order.
 *
 * @param among how many rows have a result
 */
record TopVariants(List<VariantSummary> rows, long among, VariantSummary baseline) {
  /** The maximum number of series in a plot: one for each colour. */
  static final int PENS = 7;

  /** The maximum number of lanes in a plot: as many as fit on a screen. */
  static final int LANES = 30;

  static TopVariants of(List<VariantSummary> all, Metric metric, int most) {
    List<Integer> scored =
        IntStream.range(0, all.size())
            .filter(i -> !all.get(i).score().values().isEmpty())
            .boxed()
            .toList();
    return new TopVariants(
        scored.stream()
            .sorted(
                Comparator.<Integer, Boolean>comparing(i -> i > 0)
                    .thenComparingDouble(i -> -metric.direction() * all.get(i).score().mean()))
            .limit(most)
            .sorted()
            .map(all::get)
            .toList(),
        scored.size(),
        all.get(0));
  }

  /**
   * A sentence, with a leading space, that says which rows are shown; empty if none is left out.
   */
  String remark() {
    if (rows.size() == among) {
      return "";
    }
    return baseline.score().values().isEmpty()
        ? " Shown are the best %s of %s variants.".formatted(rows.size(), Formatting.count(among))
        : " Shown are the baseline and the best %s of the other %s variants."
            .formatted(rows.size() - 1, Formatting.count(among - 1));
  }
}
