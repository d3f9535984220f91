package org.eegsweep.reports.stats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

/** A figure for each unit, such as a subject: the mean of what belongs to it. */
public record GroupMeans(Map<String, Double> values) {
  /** Items whose figure is NaN are left out. */
  public static <T> GroupMeans of(
      List<T> items, Function<T, String> unit, ToDoubleFunction<T> figure) {
    return new GroupMeans(
        items.stream()
            .filter(item -> !Double.isNaN(figure.applyAsDouble(item)))
            .collect(
                Collectors.groupingBy(
                    unit, LinkedHashMap::new, Collectors.averagingDouble(figure))));
  }

  /** The unit's figure, or NaN. */
  public double value(String unit) {
    return values.getOrDefault(unit, Double.NaN);
  }

  /** The differences, for the units that both have. */
  public GroupMeans minus(GroupMeans other) {
    return of(List.copyOf(values.keySet()), unit -> unit, unit -> value(unit) - other.value(unit));
  }

  public double[] array() {
    return values.values().stream().mapToDouble(x -> x).toArray();
  }

  /** The mean over the units; NaN with none. */
  public double mean() {
    return StatUtils.mean(array());
  }

  /** The deviation over the units, with divisor n − 1; NaN with fewer than two. */
  public double deviation() {
    return values.size() < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(array()));
  }
}
