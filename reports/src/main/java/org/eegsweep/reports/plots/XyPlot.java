package org.eegsweep.reports.plots;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Lines, bands and marks over two axes. */
public record XyPlot(String title, Scale x, Scale y, List<Series> series, List<Rule> rules)
    implements Plot {
  private static final int HEIGHT = 220;
  private static final int LEFT = 68;
  private static final int RIGHT = Svg.WIDTH - 26;

  /**
   * A dashed reference line across the plot, named in the legend. One of x and y is its position,
   * and the other is NaN.
   */
  public record Rule(String name, SeriesStyle pen, double x, double y) {
    public static Rule atX(String name, SeriesStyle pen, double x) {
      return new Rule(name, pen, x, Double.NaN);
    }

    public static Rule atY(String name, SeriesStyle pen, double y) {
      return new Rule(name, pen, Double.NaN, y);
    }
  }

  public XyPlot(String title, Scale x, Scale y, List<Series> series) {
    this(title, x, y, series, List.of());
  }

  @Override
  public String svg() {
    Svg svg = new Svg(title);
    int bottom = svg.top() + HEIGHT;
    List<Series> drawn = new ArrayList<>(series);
    drawn.removeIf(one -> shown(one).isEmpty());
    List<Point> all =
        Stream.concat(
                drawn.stream().flatMap(one -> shown(one).stream()),
                rules.stream().map(rule -> new Point(rule.x(), rule.y())))
            .toList();
    Axis across = Axis.covering(x, all.stream().mapToDouble(Point::x), LEFT, RIGHT);
    Axis up =
        Axis.covering(
            y,
            all.stream().flatMapToDouble(p -> DoubleStream.of(p.y(), p.low(), p.high())),
            bottom,
            svg.top());
    across.drawBelow(svg, svg.top(), bottom);
    up.drawBeside(svg, LEFT, RIGHT);
    drawn.forEach(one -> draw(svg, one, across, up));
    for (Rule rule : rules) {
      if (x.shows(rule.x()) || y.shows(rule.y())) {
        String path =
            x.shows(rule.x())
                ? Svg.at(across.pixel(rule.x()), bottom) + "V" + svg.top()
                : Svg.at(LEFT, up.pixel(rule.y())) + "H" + RIGHT;
        rule.pen().dashed().stroke(svg, "M" + path, rule.name());
        drawn.add(Series.line(rule.name(), rule.pen().dashed(), List.of()));
      }
    }
    return svg.end(Legend.draw(svg, drawn, bottom + 44));
  }

  private List<Point> shown(Series one) {
    return one.points().stream().filter(p -> x.shows(p.x()) && y.shows(p.y())).toList();
  }

  private void draw(Svg svg, Series one, Axis across, Axis up) {
    List<Point> points = shown(one);
    SeriesStyle pen = one.pen();
    if (one.style() == Series.Style.LINE && points.size() > 1) {
      Deque<String> outline = new ArrayDeque<>();
      for (Point point : points) {
        if (point.hasInterval()) {
          outline.addFirst(Svg.at(across.pixel(point.x()), up.pixel(point.low())));
          outline.addLast(Svg.at(across.pixel(point.x()), up.pixel(point.high())));
        }
      }
      if (!outline.isEmpty()) {
        String corners = String.join(" ", outline);
        svg.shape("polygon", "points", corners, "fill", pen.colour(), "opacity", "0.15");
      }
    } else {
      for (Point point : points) {
        double at = across.pixel(point.x());
        if (point.hasInterval()) {
          svg.line(at, up.pixel(point.low()), at, up.pixel(point.high()), pen.colour());
        }
        pen.mark(
            svg, at, up.pixel(point.y()), point.label().isEmpty() ? one.name() : point.label());
      }
    }
    if (one.style() != Series.Style.MARKS) {
      String path =
          points.stream()
              .map(p -> Svg.at(across.pixel(p.x()), up.pixel(p.y())))
              .collect(Collectors.joining(" ", "M", ""));
      pen.stroke(svg, path, one.name());
    }
  }
}
