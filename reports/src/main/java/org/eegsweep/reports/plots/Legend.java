package org.eegsweep.reports.plots;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The names of a plot's series, in rows below it. */
public final class Legend {
  private static final int SAMPLE = 30;
  private static final int ROW = 17;

  private Legend() {}

  /** Draws the legend from {@code top} down, and returns the first pixel below it. */
  public static double draw(Svg svg, List<Series> series, double top) {
    Set<String> seen = new HashSet<>(Set.of(""));
    double x = Svg.WIDTH;
    double y = top - ROW / 2.0;
    for (Series one : series) {
      if (!seen.add(one.name())) {
        continue;
      }
      String name = Svg.shorten(one.name(), 56);
      double width = SAMPLE + Svg.width(List.of(name)) + 12;
      if (x + width > Svg.WIDTH) {
        x = 8;
        y += ROW;
      }
      if (one.style() != Series.Style.MARKS) {
        one.pen().stroke(svg, "M" + Svg.at(x, y) + "h24", one.name());
      }
      if (one.style() != Series.Style.LINE) {
        one.pen().mark(svg, x + 12, y, one.name());
      }
      svg.text(x + SAMPLE, y + 4, Svg.Anchor.START, name);
      x += width;
    }
    return y + ROW / 2.0 + 4;
  }
}
