package org.eegsweep.reports.results;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eegsweep.reports.stats.GroupMeans;

/**
 * A row's score on whole subjects, each classified by the mean probability of its tested examples.
 *
 * @param classes each tested subject's class
 * @param metrics by name, each the mean over seeds
 */
public record WholeSubjects(Map<String, Integer> classes, Map<String, Double> metrics) {
  public static final List<Metric> METRICS =
      List.of(Metric.ACCURACY, Metric.BALANCED_ACCURACY, Metric.ROC_AUC);

  public long count() {
    return classes.size();
  }

  /** The number of subjects of each class that has any. */
  public long[] classCounts() {
    return sizes(classes.keySet()).values().stream().mapToLong(Long::longValue).toArray();
  }

  /** Weights each subject's value so that, in their mean, each class counts the same. */
  public GroupMeans balanced(GroupMeans bySubject) {
    Map<Integer, Long> sizes = sizes(bySubject.values().keySet());
    double even = (double) bySubject.values().size() / sizes.size();
    return GroupMeans.of(
        List.copyOf(bySubject.values().keySet()),
        subject -> subject,
        subject -> bySubject.value(subject) * even / sizes.getOrDefault(classOf(subject), 1L));
  }

  private Map<Integer, Long> sizes(Set<String> subjects) {
    return subjects.stream()
        .collect(Collectors.groupingBy(this::classOf, TreeMap::new, Collectors.counting()));
  }

  private int classOf(String subject) {
    return classes.getOrDefault(subject, -1);
  }

  /** NaN if the metric is undefined. */
  public double in(Metric metric) {
    return metrics.getOrDefault(metric.name(), Double.NaN);
  }
}
