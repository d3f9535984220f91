package org.eegsweep.reports.plots;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Named estimates with their intervals, one below the other, and a line at {@code reference}. */
public record IntervalPlot(String title, Scale scale, List<Estimate> estimates, double reference)
    implements Plot {
  /**
   * An estimate and its interval. NaN values are not drawn.
   *
   * @param kind the legend's label for the estimate's style; may be empty
   */
  public record Estimate(
      String name,
      double value,
      double low,
      double high,
      SeriesStyle pen,
      String kind,
      double chance) {
    /** An estimate that has no chance level. */
    public Estimate(
        String name, double value, double low, double high, SeriesStyle pen, String kind) {
      this(name, value, low, high, pen, kind, Double.NaN);
    }
  }

  @Override
  public String svg() {
    DoubleStream values =
        estimates.stream()
            .flatMapToDouble(e -> DoubleStream.of(e.value(), e.low(), e.high(), e.chance()));
    LaneLayout lanes =
        LaneLayout.draw(
            title,
            estimates.stream().map(Estimate::name).toList(),
            scale,
            DoubleStream.concat(values, DoubleStream.of(reference)));
    Axis axis = lanes.axis();
    Svg svg = lanes.svg();
    if (scale.shows(reference)) {
      svg.line(axis.pixel(reference), svg.top(), axis.pixel(reference), lanes.bottom(), Svg.INK);
    }
    List<Series> legend =
        new ArrayList<>(
            lanes.drawChance(estimates.stream().mapToDouble(Estimate::chance).toArray()));
    for (int i = 0; i < estimates.size(); i++) {
      Estimate one = estimates.get(i);
      double y = lanes.middle(i);
      if (Double.isFinite(one.low()) && Double.isFinite(one.high())) {
        String path = Svg.at(axis.pixel(one.low()), y) + " " + Svg.at(axis.pixel(one.high()), y);
        one.pen().stroke(svg, "M" + path, one.name());
      }
      if (scale.shows(one.value())) {
        one.pen().mark(svg, axis.pixel(one.value()), y, one.name());
      }
    }
    estimates.forEach(e -> legend.add(Series.marks(e.kind(), e.pen(), List.of())));
    return lanes.end(legend);
  }
}
