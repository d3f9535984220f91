package org.eegsweep.reports.results;

import java.util.List;
import java.util.Map;

/**
 * A row's score on whole subjects, each classified by the mean probability of its tested examples.
 *
 * @param classCounts the number of tested subjects of each class
 * @param metrics by name, each the mean over seeds
 */
public record WholeSubjects(List<Long> classCounts, Map<String, Double> metrics) {
  public static final List<Metric> METRICS =
      List.of(Metric.ACCURACY, new Metric("balanced_accuracy"), Metric.ROC_AUC);

  public long count() {
    return classCounts.stream().mapToLong(Long::longValue).sum();
  }

  /** NaN if the metric is undefined. */
  public double in(Metric metric) {
    return metrics.getOrDefault(metric.name(), Double.NaN);
  }
}
