package org.eegsweep.reports.plots;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Lines over a whole-numbered x, laid out for an SVG of {@link #WIDTH} by {@link #HEIGHT}. */
public record LinePlot(Axis x, Axis y, List<Line> lines) {
  public static final int WIDTH = 440;
  public static final int HEIGHT = 290;

  /** A finite point, in the axes' units. */
  public record Point(double x, double y) {}

  /** A named series. */
  public record Line(String name, Pen pen, List<Point> points) {}

  /** The plot, unless no line has a point. */
  public static Optional<LinePlot> of(String xLabel, String yLabel, List<Line> lines) {
    List<Line> drawn = lines.stream().filter(line -> !line.points().isEmpty()).toList();
    if (drawn.isEmpty()) {
      return Optional.empty();
    }
    DoubleSummaryStatistics xs = range(drawn, Point::x);
    DoubleSummaryStatistics ys = range(drawn, Point::y);
    return Optional.of(
        new LinePlot(
            Axis.covering(xLabel, xs.getMin(), xs.getMax(), 1, 72, WIDTH - 18),
            Axis.covering(yLabel, ys.getMin(), ys.getMax(), 0, HEIGHT - 46, 12),
            drawn));
  }

  /** SVG path data. It starts with a stroke of no length, so that a lone point shows as a dot. */
  public String path(Line line) {
    List<String> points =
        line.points().stream().map(p -> x.pixel(p.x()) + "," + y.pixel(p.y())).toList();
    return "M" + points.get(0) + "L" + String.join(" ", points);
  }

  private static DoubleSummaryStatistics range(List<Line> lines, ToDoubleFunction<Point> part) {
    return lines.stream().flatMap(l -> l.points().stream()).mapToDouble(part).summaryStatistics();
  }
}
