package org.eegsweep.reports.plots;

import java.util.ArrayList;
import java.util.List;

/**
 * Paths of class probabilities, in a polygon with a class at each corner: a triangle for three. A
 * point is the mean of the corners, weighted by their probabilities.
 */
public record ClassPolygon(String title, List<String> classes, List<Path> paths) implements Plot {
  private static final int RADIUS = 115;

  /** A path is marked at every tenth of its steps, to show how fast the probabilities change. */
  private static final int MARKS = 10;

  /** One path, with its probabilities as {@code [class][step]}. */
  public record Path(String name, SeriesStyle pen, float[][] probabilities) {}

  @Override
  public String svg() {
    Svg svg = new Svg(title);
    double middle = svg.top() + 16 + RADIUS;
    double bottom = middle;
    List<String> corners = new ArrayList<>();
    for (int c = 0; c < classes.size(); c++) {
      double x = Svg.WIDTH / 2.0 + across(c);
      double y = middle + down(c);
      corners.add(Svg.at(x, y));
      bottom = Math.max(bottom, y);
      if (Math.abs(across(c)) < 1) {
        svg.text(
            x, down(c) < 0 ? y - 10 : y + 20, Svg.Anchor.MIDDLE, Svg.shorten(classes.get(c), 30));
      } else {
        Svg.Anchor anchor = across(c) < 0 ? Svg.Anchor.END : Svg.Anchor.START;
        svg.text(x + Math.copySign(9, across(c)), y + 4, anchor, Svg.shorten(classes.get(c), 14));
      }
    }
    svg.shape(
        "polygon",
        "points",
        String.join(" ", corners),
        "fill",
        "#f5f6f8",
        "stroke",
        SeriesStyle.FAINT.colour());
    paths.forEach(path -> draw(svg, path, middle));
    List<Series> legend =
        paths.stream().map(p -> Series.joinedMarks(p.name(), p.pen(), List.of())).toList();
    return svg.end(Legend.draw(svg, legend, bottom + 28));
  }

  private void draw(Svg svg, Path path, double middle) {
    int last = path.probabilities()[0].length - 1;
    List<String> points = new ArrayList<>();
    for (int step = 0; step <= last; step++) {
      double x = Svg.WIDTH / 2.0;
      double y = middle;
      for (int c = 0; c < classes.size(); c++) {
        x += path.probabilities()[c][step] * across(c);
        y += path.probabilities()[c][step] * down(c);
      }
      points.add(Svg.at(x, y));
      if (step * MARKS % last == 0) {
        path.pen().mark(svg, x, y, path.name() + ", u = " + ColourMap.brief((double) step / last));
      }
    }
    path.pen().stroke(svg, "M" + String.join(" ", points), path.name());
  }

  private double across(int corner) {
    return RADIUS * Math.sin(2 * Math.PI * corner / classes.size());
  }

  private double down(int corner) {
    return -RADIUS * Math.cos(2 * Math.PI * corner / classes.size());
  }
}
