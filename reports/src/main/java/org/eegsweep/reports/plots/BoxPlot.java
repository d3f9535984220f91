package org.eegsweep.reports.plots;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Named distributions, one below the other: a box from quartile to quartile, the median, and a line
 * over the range. Where the values are few, each is a dot as well.
 */
public record BoxPlot(String title, Scale scale, List<Group> groups) implements Plot {
  private static final int DOTS = 40;

  /** One named distribution. Values that are not finite are left out. */
  public record Group(String name, SeriesStyle pen, double[] values, double chance) {
    /** A distribution that has no chance level. */
    public Group(String name, SeriesStyle pen, double[] values) {
      this(name, pen, values, Double.NaN);
    }
  }

  @Override
  public String svg() {
    LaneLayout lanes =
        LaneLayout.draw(
            title,
            groups.stream().map(Group::name).toList(),
            scale,
            groups.stream()
                .flatMapToDouble(
                    group ->
                        DoubleStream.concat(
                            DoubleStream.of(group.values()), DoubleStream.of(group.chance()))));
    List<Series> legend = lanes.drawChance(groups.stream().mapToDouble(Group::chance).toArray());
    for (int i = 0; i < groups.size(); i++) {
      Group group = groups.get(i);
      double[] xs =
          DoubleStream.of(group.values())
              .filter(scale::shows)
              .map(lanes.axis()::pixel)
              .sorted()
              .toArray();
      if (xs.length > 0) {
        draw(lanes.svg(), xs, lanes.middle(i), group.pen().colour());
      }
    }
    return lanes.end(legend);
  }

  private static void draw(Svg svg, double[] xs, double y, String colour) {
    String box =
        Svg.at(quantile(xs, 0.25), y - 7) + "v14L" + Svg.at(quantile(xs, 0.75), y + 7) + "v-14z";
    String median = Svg.at(quantile(xs, 0.5), y - 8) + "v16";
    svg.line(xs[0], y, xs[xs.length - 1], y, colour)
        .shape("path", "d", "M" + box, "fill", colour, "opacity", "0.2")
        .shape("path", "d", "M" + median, "stroke", colour, "stroke-width", 2);
    if (xs.length <= DOTS) {
      // Jitter the dots, since equal values are common and would hide each other.
      String dots =
          IntStream.range(0, xs.length)
              .mapToObj(i -> "M" + Svg.at(xs[i], y + 3 * ((i + 1) % 3 - 1)) + "h0")
              .collect(Collectors.joining());
      svg.shape("path", "d", dots, "stroke", colour, "stroke-width", 4, "stroke-linecap", "round");
    }
  }

  private static double quantile(double[] sorted, double share) {
    double at = share * (sorted.length - 1);
    int below = (int) at;
    return sorted[below] + (at - below) * (sorted[(int) Math.ceil(at)] - sorted[below]);
  }
}
