package org.eegsweep.reports;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A figure for each subject: the mean of its cells. */
public record BySubject(Map<String, Double> values) {
  /** Cells whose figure is NaN are left out. */
  public static BySubject of(List<CellResult> cells, ToDoubleFunction<CellResult> figure) {
    return new BySubject(
        cells.stream()
            .filter(cell -> !Double.isNaN(figure.applyAsDouble(cell)))
            .collect(
                Collectors.groupingBy(
                    CellResult::subject, LinkedHashMap::new, Collectors.averagingDouble(figure))));
  }

  /** The subject's figure, or NaN. */
  public double value(String subject) {
    return values.getOrDefault(subject, Double.NaN);
  }

  /** The mean over subjects; NaN with none. */
  public double mean() {
    return values.values().stream().mapToDouble(x -> x).average().orElse(Double.NaN);
  }

  /** The deviation over subjects, with divisor n − 1; NaN with fewer than two. */
  public double deviation() {
    double mean = mean();
    double squares = values.values().stream().mapToDouble(x -> (x - mean) * (x - mean)).sum();
    return values.size() < 2 ? Double.NaN : Math.sqrt(squares / (values.size() - 1));
  }
}
