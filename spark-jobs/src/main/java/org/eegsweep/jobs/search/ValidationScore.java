package org.eegsweep.jobs.search;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eegsweep.training.loop.Monitor;

/**
 * A trial's validation scores, averaged within each subject and then over subjects.
 *
 * @param metrics those that are defined, by {@link Monitor#key}; none if a cell failed
 */
public record ValidationScore(Map<String, Double> metrics) {
  /**
   * Orders scores with the best first. Small validation sets often tie, so the loss breaks ties.
   */
  static Comparator<ValidationScore> order(Monitor metric) {
    return Comparator.<ValidationScore>comparingDouble(
            score -> -metric.direction() * score.of(metric))
        .thenComparingDouble(score -> score.of(Monitor.LOSS));
  }

  /**
   * Averages the cells' scores within each subject, and then over subjects. A cell is left out of a
   * metric that it lacks.
   */
  static ValidationScore mean(Map<String, List<ValidationScore>> bySubject) {
    Map<String, Double> means = new TreeMap<>();
    if (bySubject.values().stream().flatMap(List::stream).noneMatch(ValidationScore::failed)) {
      for (Monitor metric : Monitor.values()) {
        bySubject.values().stream()
            .flatMapToDouble(
                cells ->
                    cells.stream()
                        .mapToDouble(cell -> cell.of(metric))
                        .filter(Double::isFinite)
                        .average()
                        .stream())
            .average()
            // Round, so that equal numbers of correct predictions tie in any order of summation.
            .ifPresent(mean -> means.put(metric.key(), Math.rint(mean * 1e12) / 1e12));
      }
    }
    return new ValidationScore(means);
  }

  /** The score in one metric, or NaN. */
  public double of(Monitor metric) {
    return metrics.getOrDefault(metric.key(), Double.NaN);
  }

  public boolean failed() {
    return Double.isNaN(of(Monitor.LOSS));
  }
}
