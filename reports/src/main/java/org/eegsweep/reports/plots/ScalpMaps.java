package org.eegsweep.reports.plots;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Up to three scalp topographies in a row, seen from above, with values interpolated between the
 * electrodes.
 */
public record ScalpMaps(String title, List<Site> sites, List<Head> heads) implements Plot {
  private static final int RADIUS = 62;
  private static final int PIXEL = 2;
  private static final int LEVELS = 20;

  /** An electrode: x to the right ear and y to the nose, with the head's outline at 1. */
  public record Site(String name, double x, double y) {}

  /** One topography, with a value for each site. */
  public record Head(String caption, double[] values, ColourMap shades) {}

  /**
   * Interpolates by inverse distance weighting, with power 4. Unlike a spline, this method has
   * peaks only at electrodes.
   */
  public double at(Head head, double x, double y) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < sites.size(); i++) {
      double across = x - sites.get(i).x();
      double along = y - sites.get(i).y();
      double squared = across * across + along * along + 1e-9;
      sum += head.values()[i] / (squared * squared);
      total += 1 / (squared * squared);
    }
    return sum / total;
  }

  @Override
  public String svg() {
    Svg svg = new Svg(title);
    double y = svg.top() + 18 + RADIUS;
    for (int i = 0; i < heads.size(); i++) {
      Head head = heads.get(i);
      double x = Svg.WIDTH * (i + 0.5) / heads.size();
      svg.text(x, svg.top() + 4, Svg.Anchor.MIDDLE, head.caption());
      shade(svg, head, x, y);
      outline(svg, head, x, y);
      key(svg, head, x, y + RADIUS + 10);
    }
    return svg.end(y + RADIUS + 44);
  }

  /**
   * Fills the head with one SVG path per colour level, made of runs of pixels, which keeps the file
   * small.
   */
  private void shade(Svg svg, Head head, double x, double y) {
    Map<Integer, StringBuilder> paths = new TreeMap<>();
    for (int row = -RADIUS; row < RADIUS; row += PIXEL) {
      double middle = row + PIXEL / 2.0;
      int reach = PIXEL * (int) Math.round(Math.sqrt(RADIUS * RADIUS - middle * middle) / PIXEL);
      for (int from = -reach, to = from; from < reach; from = to) {
        int level = level(head, from, row);
        while (to < reach && level(head, to, row) == level) {
          to += PIXEL;
        }
        paths
            .computeIfAbsent(level, unused -> new StringBuilder())
            .append("M" + Svg.at(x + from, y + middle) + "h" + (to - from));
      }
    }
    paths.forEach(
        (level, path) ->
            svg.shape(
                "path",
                "d",
                path,
                "stroke",
                colour(head, level),
                "stroke-width",
                PIXEL + 0.4,
                "shape-rendering",
                "crispEdges"));
  }

  private int level(Head head, int column, int row) {
    double value = at(head, (column + PIXEL / 2.0) / RADIUS, -(row + PIXEL / 2.0) / RADIUS);
    ColourMap shades = head.shades();
    return (int) Math.round(LEVELS * (value - shades.least()) / (shades.most() - shades.least()));
  }

  private static String colour(Head head, int level) {
    ColourMap shades = head.shades();
    return shades.colour(shades.least() + (shades.most() - shades.least()) * level / LEVELS);
  }

  private void outline(Svg svg, Head head, double x, double y) {
    String nose = "M" + Svg.at(x - 7, y - RADIUS) + "l7,-8l7,8";
    String ears =
        "M"
            + Svg.at(x - RADIUS, y - 9)
            + "a5,9 0 0 0 0,18M"
            + Svg.at(x + RADIUS, y - 9)
            + "a5,9 0 0 1 0,18";
    svg.shape(
            "circle",
            "cx",
            x,
            "cy",
            y,
            "r",
            RADIUS,
            "fill",
            "none",
            "stroke",
            Svg.INK,
            "stroke-width",
            2)
        .shape("path", "d", nose + ears, "fill", "none", "stroke", Svg.INK, "stroke-width", 1.5);
    for (int i = 0; i < sites.size(); i++) {
      Site site = sites.get(i);
      double value = head.values()[i];
      svg.hinted(
          site.name() + ": " + ColourMap.brief(value),
          "circle",
          "cx",
          x + RADIUS * site.x(),
          "cy",
          y - RADIUS * site.y(),
          "r",
          1.2,
          "fill",
          head.shades().ink(value));
    }
  }

  private void key(Svg svg, Head head, double x, double top) {
    for (int level = 0; level <= LEVELS; level++) {
      String bar = "M" + Svg.at(x + 3 * (level - LEVELS / 2.0) - 1.5, top) + "h3.5v9h-3.5z";
      svg.shape("path", "d", bar, "fill", colour(head, level));
    }
    int peak =
        IntStream.range(0, sites.size())
            .boxed()
            .max(Comparator.comparingDouble(i -> head.values()[i]))
            .orElseThrow();
    svg.text(x - 35, top + 9, Svg.Anchor.END, ColourMap.brief(head.shades().least()))
        .text(x + 36, top + 9, Svg.Anchor.START, ColourMap.brief(head.shades().most()))
        .text(
            x, top + 26, Svg.Anchor.MIDDLE, "largest at " + Svg.shorten(sites.get(peak).name(), 8));
  }
}
