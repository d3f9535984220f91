package org.eegsweep.jobs.search;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.eegsweep.training.loop.Epoch;
import org.eegsweep.training.loop.TrainingRecipe;

/**
 * A trial's validation scores, averaged within each subject and then over subjects. NaN if a cell
 * failed.
 */
public record ValidationScore(double accuracy, double loss) {
  /**
   * Orders scores with the best first. Small validation sets often tie on accuracy, so the loss
   * breaks ties.
   */
  static Comparator<ValidationScore> order(TrainingRecipe.Monitor metric) {
    Comparator<ValidationScore> byLoss = Comparator.comparingDouble(ValidationScore::loss);
    return metric == TrainingRecipe.Monitor.LOSS
        ? byLoss
        : Comparator.<ValidationScore>comparingDouble(score -> -score.accuracy())
            .thenComparing(byLoss);
  }

  /** Averages the cells' scores within each subject, and then over subjects. */
  static ValidationScore mean(Map<String, List<ValidationScore>> bySubject) {
    return new ValidationScore(
        mean(bySubject, ValidationScore::accuracy), mean(bySubject, ValidationScore::loss));
  }

  public boolean failed() {
    return Double.isNaN(loss);
  }

  /** The scores under the metric names that a stop's result uses. */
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
    // Round, so that equal numbers of correct predictions tie in any order of summation.
    return Math.rint(mean * 1e12) / 1e12;
  }
}
