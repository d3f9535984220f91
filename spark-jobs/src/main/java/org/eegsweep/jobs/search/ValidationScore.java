package org.eegsweep.jobs.search;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.eegsweep.training.loop.Epoch;
import org.eegsweep.training.loop.TrainingRecipe;

/** A trial's validation scores: means over subjects of their own means. NaN if a cell failed. */
public record ValidationScore(double accuracy, double loss) {
  /**
   * The best first. Small validation parts give many equal accuracies, which the loss then orders.
   */
  static Comparator<ValidationScore> order(TrainingRecipe.Monitor metric) {
    Comparator<ValidationScore> byLoss = Comparator.comparingDouble(ValidationScore::loss);
    return metric == TrainingRecipe.Monitor.LOSS
        ? byLoss
        : Comparator.<ValidationScore>comparingDouble(score -> -score.accuracy())
            .thenComparing(byLoss);
  }

  /** The mean over subjects of the means of their cells. */
  static ValidationScore mean(Map<String, List<ValidationScore>> bySubject) {
    return new ValidationScore(
        mean(bySubject, ValidationScore::accuracy), mean(bySubject, ValidationScore::loss));
  }

  public boolean failed() {
    return Double.isNaN(loss);
  }

  /** By the names under which a stop stores them. */
  public Map<String, Double> metrics() {
    return Map.of(Epoch.VALIDATION_ACCURACY, accuracy, Epoch.VALIDATION_LOSS, loss);
  }

  private static double mean(
      Map<String, List<ValidationScore>> bySubject, ToDoubleFunction<ValidationScore> metric) {
    double mean =
        bySubject.values().stream()
            .mapToDouble(cells -> cells.stream().mapToDouble(metric).average().orElseThrow())
            .average()
            .orElseThrow();
    // Equal counts of hits must tie, in whatever order they were added.
    return Math.rint(mean * 1e12) / 1e12;
  }
}
