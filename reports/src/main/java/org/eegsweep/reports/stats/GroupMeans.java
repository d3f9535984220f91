package org.eegsweep.reports.stats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The mean of each group of items, such as a subject's cells, by the group's name.
 *
 * @param ddof the {@link #deviation} of n groups has the divisor n − ddof
 */
public record GroupMeans(Map<String, Double> values, int ddof) {
  public GroupMeans(Map<String, Double> values) {
    this(values, 1);
  }

  /**
   * Groups the items by {@code unit} and averages each group. Items whose value is NaN are left
   * out.
   */
  public static <T> GroupMeans of(
      List<T> items, Function<T, String> unit, ToDoubleFunction<T> figure) {
    return new GroupMeans(
        items.stream()
            .filter(item -> !Double.isNaN(figure.applyAsDouble(item)))
            .collect(
                Collectors.groupingBy(
                    unit, LinkedHashMap::new, Collectors.averagingDouble(figure))));
  }

  /** The group's mean, or NaN if there is no such group. */
  public double value(String unit) {
    return values.getOrDefault(unit, Double.NaN);
  }

  /** The differences between the means, for the groups that both operands have. */
  public GroupMeans minus(GroupMeans other) {
    return of(List.copyOf(values.keySet()), unit -> unit, unit -> value(unit) - other.value(unit));
  }

  public double[] array() {
    return values.values().stream().mapToDouble(x -> x).toArray();
  }

  /** The mean of the group means; NaN if there is no group. */
  public double mean() {
    return StatUtils.mean(array());
  }

  /** The standard deviation of the group means; NaN with fewer than two groups. */
  public double deviation() {
    return values.size() < 2
        ? Double.NaN
        : Math.sqrt(StatUtils.variance(array()) * ((values.size() - 1.0) / (values.size() - ddof)));
  }
}
