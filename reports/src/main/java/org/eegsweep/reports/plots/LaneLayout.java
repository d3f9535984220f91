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
