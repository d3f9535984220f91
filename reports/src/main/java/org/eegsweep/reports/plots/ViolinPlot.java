package org.eegsweep.reports.plots;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/** Distributions side by side, each as its mirrored density with a mark at its mean. */
public record ViolinPlot(
    String title, String across, Scale scale, List<Violin> violins, Means means) implements Plot {
  private static final int HEIGHT = 220;
  private static final int LEFT = 68;
  private static final int RIGHT = Svg.WIDTH - 10;

  /** The number of heights at which a density is computed. */
  private static final int STEPS = 40;

  /** One distribution. Values that are not finite are left out. */
  public record Violin(String name, SeriesStyle pen, double[] values) {}

  /** Whether a dashed line joins the means, as suits violins along a number. */
  public enum Means {
    JOINED,
    APART
  }

  @Override
  public String svg() {
    Svg svg = new Svg(title);
    int bottom = svg.top() + HEIGHT;
    Axis up =
        Axis.covering(
            scale,
            violins.stream().flatMapToDouble(violin -> DoubleStream.of(violin.values())),
            bottom,
            svg.top());
    up.drawBeside(svg, LEFT, RIGHT);
    double slot = (double) (RIGHT - LEFT) / Math.max(1, violins.size());
    List<String> centres = new ArrayList<>();
    for (int i = 0; i < violins.size(); i++) {
      Violin violin = violins.get(i);
      double x = LEFT + (i + 0.5) * slot;
      svg.text(
          x,
          bottom + 17,
          Svg.Anchor.MIDDLE,
          Svg.shorten(violin.name(), Math.max(4, (int) (slot / 7.5))),
          "font-size",
          11);
      double[] ys = DoubleStream.of(violin.values()).filter(scale::shows).map(up::pixel).toArray();
      if (ys.length > 0) {
        svg.shape(
            "polygon",
            "points",
            outline(ys, x, Math.min(40, 0.45 * slot)),
            "fill",
            violin.pen().colour(),
            "fill-opacity",
            "0.3",
            "stroke",
            violin.pen().colour());
        violin.pen().mark(svg, x, StatUtils.mean(ys), violin.name());
        centres.add(Svg.at(x, StatUtils.mean(ys)));
      }
    }
    if (means == Means.JOINED && centres.size() > 1) {
      SeriesStyle.of(0).dashed().stroke(svg, "M" + String.join(" ", centres), "mean");
    }
    return svg.text((LEFT + RIGHT) / 2.0, bottom + 35, Svg.Anchor.MIDDLE, across).end(bottom + 44);
  }

  /**
   * A Gaussian kernel density with Scott's bandwidth, cut off at the extremes. All is in pixels.
   */
  private static String outline(double[] ys, double x, double halfWidth) {
    double least = StatUtils.min(ys);
    double step = (StatUtils.max(ys) - least) / STEPS;
    double bandwidth =
        Math.max(Math.max(1, step), Math.sqrt(StatUtils.variance(ys)) * Math.pow(ys.length, -0.2));
    double[] density = new double[STEPS + 1];
    Arrays.setAll(
        density,
        i ->
            DoubleStream.of(ys)
                .map(y -> (y - least - i * step) / bandwidth)
                .map(z -> Math.exp(-z * z / 2))
                .sum());
    double scale = halfWidth / StatUtils.max(density);
    Deque<String> corners = new ArrayDeque<>();
    for (int i = 0; i <= STEPS; i++) {
      corners.addFirst(Svg.at(x - scale * density[i], least + i * step));
      corners.addLast(Svg.at(x + scale * density[i], least + i * step));
    }
    return String.join(" ", corners);
  }
}
