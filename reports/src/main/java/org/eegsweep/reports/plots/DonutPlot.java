package org.eegsweep.reports.plots;

import java.util.List;
import java.util.Locale;

/**
 * Positive values as shares of a ring, clockwise from the top, each labelled with its value and
 * share.
 */
public record DonutPlot(String title, List<Slice> slices) implements Plot {
  private static final int RADIUS = 62;
  private static final int THICKNESS = 34;

  /** One part of the ring. */
  public record Slice(String name, SeriesStyle pen, double value) {}

  @Override
  public String svg() {
    Svg svg = new Svg(title);
    double middle = svg.top() + RADIUS + THICKNESS + 14;
    double total = slices.stream().mapToDouble(Slice::value).sum();
    double from = 0;
    for (Slice slice : slices.stream().filter(each -> each.value() > 0).toList()) {
      double share = slice.value() / total;
      // Two half arcs, since one arc cannot be a full circle.
      String arc = "A" + RADIUS + "," + RADIUS + " 0 0 1 ";
      svg.hinted(
          slice.name(),
          "path",
          "d",
          "M"
              + at(from, middle)
              + arc
              + at(from + share / 2, middle)
              + arc
              + at(from + share, middle),
          "fill",
          "none",
          "stroke",
          slice.pen().colour(),
          "stroke-width",
          THICKNESS);
      double angle = 2 * Math.PI * (from + share / 2);
      double x = Svg.WIDTH / 2.0 + (RADIUS + THICKNESS) * Math.sin(angle);
      double y = middle - (RADIUS + THICKNESS + 2) * Math.cos(angle);
      Svg.Anchor anchor = Math.sin(angle) < 0 ? Svg.Anchor.END : Svg.Anchor.START;
      svg.text(x, y - 3, anchor, Svg.shorten(slice.name(), 16), "font-weight", 600)
          .text(
              x,
              y + 11,
              anchor,
              String.format(Locale.ROOT, "%.2f (%.0f%%)", slice.value(), 100 * share));
      from += share;
    }
    return svg.end(middle + RADIUS + THICKNESS + 20);
  }

  /** The point of the ring after this share of a turn. */
  private static String at(double turn, double middle) {
    return Svg.at(
        Svg.WIDTH / 2.0 + RADIUS * Math.sin(2 * Math.PI * turn),
        middle - RADIUS * Math.cos(2 * Math.PI * turn));
  }
}
