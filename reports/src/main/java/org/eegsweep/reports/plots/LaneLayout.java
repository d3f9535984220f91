package org.eegsweep.reports.plots;

import java.util.List;
import java.util.stream.DoubleStream;

/** The frame of a plot with a named lane for each item, and one axis below them all. */
record LaneLayout(Svg svg, Axis axis, int count) {
  private static final int LANE = 22;
  private static final int LETTERS = 28;

  static LaneLayout draw(String title, List<String> names, Scale scale, DoubleStream values) {
    Svg svg = new Svg(title);
    List<String> labels = names.stream().map(name -> Svg.shorten(name, LETTERS)).toList();
    double left = Math.max(30, Svg.width(labels) + 16);
    LaneLayout lanes =
        new LaneLayout(svg, Axis.covering(scale, values, left, Svg.WIDTH - 26), names.size());
    lanes.axis.drawBelow(svg, svg.top(), lanes.bottom());
    for (int i = 0; i < labels.size(); i++) {
      svg.text(left - 10, lanes.middle(i) + 4, Svg.Anchor.END, labels.get(i));
    }
    return lanes;
  }

  /**
   * Draws a dashed line through the lanes, at each lane's level unless that is NaN. Returns the
   * line's legend, if there is a line.
   */
  List<Series> drawChance(double[] levels) {
    StringBuilder path = new StringBuilder();
    for (int lane = 0; lane < levels.length; lane++) {
      if (Double.isFinite(levels[lane])) {
        path.append('M')
            .append(Svg.at(axis.pixel(levels[lane]), middle(lane) - LANE / 2.0))
            .append('v')
            .append(LANE);
      }
    }
    if (path.isEmpty()) {
      return List.of();
    }
    SeriesStyle.FAINT.dashed().stroke(svg, path.toString(), "chance");
    return List.of(Series.line("chance", SeriesStyle.FAINT.dashed(), List.of()));
  }

  double middle(int lane) {
    return svg.top() + LANE * (lane + 0.5);
  }

  double bottom() {
    return svg.top() + LANE * count;
  }

  String end(List<Series> legend) {
    return svg.end(Legend.draw(svg, legend, bottom() + 44));
  }
}
