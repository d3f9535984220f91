package org.eegsweep.jobs.search;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.training.Epoch;
import org.eegsweep.training.Recipe;

/** A trial's validation scores: means over subjects of their own means. NaN if a cell failed. */
public record Score(double accuracy, double loss) {
  /**
   * The best first. Small validation parts give many equal accuracies, which the loss then orders.
   */
  static Comparator<Score> order(Recipe.Monitor metric) {
    Comparator<Score> byLoss = Comparator.comparingDouble(Score::loss);
    return metric == Recipe.Monitor.LOSS
        ? byLoss
        : Comparator.<Score>comparingDouble(score -> -score.accuracy()).thenComparing(byLoss);
  }

  /** Of cells that all have a result. */
  static Score of(Ledger ledger, List<Ledger.Line> lines) {
    return new Score(
        mean(ledger, lines, Epoch.VALIDATION_ACCURACY), mean(ledger, lines, Epoch.VALIDATION_LOSS));
  }

  public boolean failed() {
    return Double.isNaN(loss);
  }

  private static double mean(Ledger ledger, List<Ledger.Line> lines, String metric) {
    Map<String, Double> bySubject =
        lines.stream()
            .collect(
                Collectors.groupingBy(
                    line -> line.cell().fold().subject(),
                    TreeMap::new,
                    Collectors.averagingDouble(
                        line ->
                            ledger
                                .result(line)
                                .orElseThrow()
                                .metrics()
                                .getOrDefault(metric, Double.NaN))));
    double mean = bySubject.values().stream().mapToDouble(value -> value).average().orElseThrow();
    // Equal counts of hits must tie, in whatever order they were added.
    return Math.rint(mean * 1e12) / 1e12;
  }
}
