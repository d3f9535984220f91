package org.eegsweep.jobs.search;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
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

  /** The mean over subjects of the means of their cells. */
  static Score mean(Map<String, List<Score>> bySubject) {
    return new Score(mean(bySubject, Score::accuracy), mean(bySubject, Score::loss));
  }

  public boolean failed() {
    return Double.isNaN(loss);
  }

  /** By the names under which a stop stores them. */
  public Map<String, Double> metrics() {
    return Map.of(Epoch.VALIDATION_ACCURACY, accuracy, Epoch.VALIDATION_LOSS, loss);
  }

  private static double mean(Map<String, List<Score>> bySubject, ToDoubleFunction<Score> metric) {
    double mean =
        bySubject.values().stream()
            .mapToDouble(cells -> cells.stream().mapToDouble(metric).average().orElseThrow())
            .average()
            .orElseThrow();
    // Equal counts of hits must tie, in whatever order they were added.
    return Math.rint(mean * 1e12) / 1e12;
  }
}
