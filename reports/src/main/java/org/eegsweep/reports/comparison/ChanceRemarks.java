package org.eegsweep.reports.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.text.Formatting;

/**
 * The remarks on chance and on unequal classes that go beside a table's scores. Controls have
 * sentences of their own.
 */
public final class ChanceRemarks {
  /** Classes count as unequal if the largest is at least this many times the smallest. */
  private static final double UNEQUAL = 1.25;

  /** The metrics that reward guessing the larger classes. */
  private static final Set<String> SKEWED =
      Set.of("accuracy", "f1_weighted", "specificity_weighted", "loss");

  private ChanceRemarks() {}

  public static List<String> of(Metric metric, List<VariantSummary> all) {
    List<VariantSummary> rows = VariantSummary.withoutControls(all);
    List<String> remarks = new ArrayList<>();
    List<String> doubtful =
        rows.stream().filter(row -> row.chance().isInDoubt()).map(VariantSummary::name).toList();
    if (!doubtful.isEmpty()) {
      String who =
          rows.size() == 1
              ? "The score is"
              : Formatting.list(doubtful) + (doubtful.size() == 1 ? " is" : " are");
      remarks.add(
          who
              + " not shown to be "
              + (metric.direction() > 0 ? "above" : "better than")
              + " chance.");
    }
    if (SKEWED.contains(metric.name())) {
      rows.stream().flatMap(row -> imbalance(row, metric).stream()).limit(1).forEach(remarks::add);
    }
    return remarks;
  }

  private static Optional<String> imbalance(VariantSummary row, Metric metric) {
    long[] counts = row.chance().classCounts();
    LongSummaryStatistics sizes =
        LongStream.of(counts).filter(count -> count > 0).summaryStatistics();
    if (sizes.getCount() < 2 || (double) sizes.getMax() / sizes.getMin() < UNEQUAL) {
      return Optional.empty();
    }
    int largest =
        IntStream.range(0, counts.length)
            .filter(label -> counts[label] == sizes.getMax())
            .findFirst()
            .orElseThrow();
    return Optional.of(
        "The classes are unequal: %s has %s%% of the tested trials, so %s can mislead. Look at balanced accuracy, with report.metric: balanced_accuracy."
            .formatted(
                row.finished().get(0).classes().get(largest),
                Formatting.fixed(100.0 * sizes.getMax() / sizes.getSum(), 0),
                metric.words()));
  }
}
