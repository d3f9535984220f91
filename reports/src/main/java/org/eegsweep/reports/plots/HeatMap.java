package org.eegsweep.reports.plots;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A grid of values shown as colours. Where there is room, each value is printed too.
 *
 * @param values {@code [row][column]}, the first row on top; NaN leaves a gap
 * @param label the colour bar's label
 */
public record HeatMap(
    String title, Side columns, Side rows, double[][] values, String label, ColourMap shades)
    implements Plot {
  /** An axis of the grid: its label, and the name of each column or row. */
  public record Side(String label, List<String> names) {}

  /** Creates a heat map whose colours span the range of the values. */
  public static HeatMap of(String title, Side columns, Side rows, double[][] values, String label) {
    DoubleSummaryStatistics range =
        Stream.of(values)
            .flatMapToDouble(DoubleStream::of)
            .filter(Double::isFinite)
            .summaryStatistics();
    ColourMap shades =
        range.getCount() == 0
            ? ColourMap.rising(0, 1)
            : ColourMap.rising(range.getMin(), range.getMax());
    return new HeatMap(title, columns, rows, values, label, shades);
  }

  @Override
  public String svg() {
    Svg svg = new Svg(title);
    List<String> names = rows.names().stream().map(name -> Svg.shorten(name, 18)).toList();
    double left = 36 + Svg.width(names);
    double width = Math.min(110, (Svg.WIDTH - 14 - left) / Math.max(1, columns.names().size()));
    double height = Math.max(4, Math.min(40, 300.0 / Math.max(1, names.size())));
    for (int r = 0; r < names.size(); r++) {
      double y = svg.top() + r * height;
      if (r % (int) Math.ceil(13 / height) == 0) {
        svg.text(left - 6, y + height / 2 + 4, Svg.Anchor.END, names.get(r));
      }
      for (int c = 0; c < columns.names().size(); c++) {
        if (Double.isFinite(values[r][c])) {
          drawCell(svg, values[r][c], left + c * width, y, width, height);
        }
      }
    }
    double bottom = svg.top() + names.size() * height;
    double below = drawColumns(svg, left, width, bottom);
    double middle = left + width * columns.names().size() / 2;
    svg.upright(13, (svg.top() + bottom) / 2, Svg.shorten(rows.label(), 30))
        .text(middle, below + 17, Svg.Anchor.MIDDLE, Svg.shorten(columns.label(), 40));
    return svg.end(shades.drawKey(svg, label, below + 30));
  }

  private void drawCell(Svg svg, double value, double x, double y, double width, double height) {
    String text = text(value);
    String fill = shades.colour(value);
    svg.shape("rect", "x", x, "y", y, "width", width, "height", height, "fill", fill);
    if (height >= 14 && width >= Svg.width(List.of(text, "00.0")) + 2) {
      svg.text(
          x + width / 2, y + height / 2 + 4, Svg.Anchor.MIDDLE, text, "fill", shades.ink(value));
    }
  }

  /**
   * Formats all values with the same number of decimals, so that they can be compared at a glance.
   */
  private String text(double value) {
    double size = Math.max(Math.abs(shades.least()), Math.abs(shades.most()));
    return size < 0.01 || size > 100
        ? ColourMap.brief(value)
        : String.format(Locale.ROOT, size > 10 ? "%.1f" : size > 1 ? "%.2f" : "%.3f", value);
  }

  /**
   * Draws the column names, rotated if they would collide, and returns the first pixel below them.
   */
  private double drawColumns(Svg svg, double left, double width, double top) {
    List<String> names = columns.names().stream().map(name -> Svg.shorten(name, 18)).toList();
    double longest = Svg.width(names);
    for (int c = 0; c < names.size(); c += (int) Math.ceil(13 / width)) {
      double x = left + (c + 0.5) * width;
      if (longest <= width) {
        svg.text(x, top + 16, Svg.Anchor.MIDDLE, names.get(c));
      } else {
        svg.upright(x + 4, top + 5 + Svg.width(List.of(names.get(c))) / 2, names.get(c));
      }
    }
    return top + (longest <= width ? 18 : longest + 6);
  }
}
