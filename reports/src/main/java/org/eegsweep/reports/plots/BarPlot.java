package org.eegsweep.reports.plots;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Named bars from zero, one below the other. */
public record BarPlot(String title, Scale scale, List<Bar> bars) implements Plot {
  private static final SeriesStyle OURS = SeriesStyle.of(1);
  private static final SeriesStyle PUBLISHED = SeriesStyle.of(2);

  /**
   * One bar, with whiskers of ± {@code deviation}. NaN values are not drawn.
   *
   * @param published is drawn as a mark; or as a dashed bar, if there is no {@code value}
   */
  public record Bar(String name, double value, double deviation, double published, double chance) {}

  @Override
  public String svg() {
    LaneLayout lanes =
        LaneLayout.draw(
            title,
            bars.stream().map(Bar::name).toList(),
            scale,
            bars.stream()
                .flatMapToDouble(
                    bar ->
                        DoubleStream.of(
                            0,
                            bar.value(),
                            bar.value() + bar.deviation(),
                            bar.published(),
                            bar.chance())));
    List<Series> legend = new ArrayList<>();
    for (int i = 0; i < bars.size(); i++) {
      draw(lanes, bars.get(i), lanes.middle(i), legend);
    }
    legend.addAll(lanes.drawChance(bars.stream().mapToDouble(Bar::chance).toArray()));
    return lanes.end(legend);
  }

  private static void draw(LaneLayout lanes, Bar bar, double y, List<Series> legend) {
    Svg svg = lanes.svg();
    Axis axis = lanes.axis();
    if (Double.isNaN(bar.value())) {
      PUBLISHED
          .dashed()
          .stroke(
              svg,
              outline(axis, bar.published(), y),
              bar.name() + ": " + ColourMap.brief(bar.published()));
      return;
    }
    svg.hinted(
        bar.name() + ": " + ColourMap.brief(bar.value()),
        "path",
        "d",
        outline(axis, bar.value(), y),
        "fill",
        OURS.colour(),
        "opacity",
        "0.45");
    if (!Double.isNaN(bar.deviation())) {
      String whisker =
          "M"
              + Svg.at(axis.pixel(bar.value() - bar.deviation()), y - 4)
              + "v8v-4L"
              + Svg.at(axis.pixel(bar.value() + bar.deviation()), y)
              + "v-4v8";
      svg.shape("path", "d", whisker, "fill", "none", "stroke", "#000");
    }
    if (!Double.isNaN(bar.published())) {
      PUBLISHED.mark(
          svg, axis.pixel(bar.published()), y, "published: " + ColourMap.brief(bar.published()));
      legend.add(Series.marks("published", PUBLISHED, List.of()));
    }
  }

  private static String outline(Axis axis, double value, double y) {
    return "M" + Svg.at(axis.pixel(0), y - 7) + "v14L" + Svg.at(axis.pixel(value), y + 7) + "v-14z";
  }
}
