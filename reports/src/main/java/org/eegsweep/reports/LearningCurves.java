package org.eegsweep.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eegsweep.reports.plots.LinePlot;
import org.eegsweep.reports.plots.Pen;

/** A plot for each kind of curve, with a line for each variant: the mean of its finished cells. */
final class LearningCurves {
  private LearningCurves() {}

  static List<LinePlot> of(List<Summary> rows) {
    return rows.stream()
        .flatMap(row -> row.finished().stream())
        .flatMap(cell -> cell.curves().keySet().stream())
        .distinct()
        .filter(name -> varies(rows, name))
        .sorted()
        .map(
            name ->
                LinePlot.of(
                    "epoch",
                    name.replace('_', ' '),
                    IntStream.range(0, rows.size())
                        .mapToObj(i -> mean(rows.get(i), name, Pen.of(i)))
                        .toList()))
        .flatMap(Optional::stream)
        .toList();
  }

  /** A constant learning rate, say, is not worth a plot. */
  private static boolean varies(List<Summary> rows, String name) {
    return rows.stream()
            .flatMap(row -> row.finished().stream())
            .flatMapToDouble(
                cell -> DoubleStream.of(cell.curves().getOrDefault(name, new double[0])))
            .distinct()
            .limit(2)
            .count()
        > 1;
  }

  /** Each epoch's mean is over the cells that reached it. */
  private static LinePlot.Line mean(Summary row, String name, Pen pen) {
    List<double[]> curves =
        row.finished().stream().map(c -> c.curves().getOrDefault(name, new double[0])).toList();
    int epochs = curves.stream().mapToInt(curve -> curve.length).max().orElse(0);
    List<LinePlot.Point> points = new ArrayList<>();
    for (int e = 0; e < epochs; e++) {
      int epoch = e;
      curves.stream()
          .filter(curve -> epoch < curve.length && Double.isFinite(curve[epoch]))
          .mapToDouble(curve -> curve[epoch])
          .average()
          .ifPresent(mean -> points.add(new LinePlot.Point(epoch + 1, mean)));
    }
    return new LinePlot.Line(row.variant().name(), pen, points);
  }
}
