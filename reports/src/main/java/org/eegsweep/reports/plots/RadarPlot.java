package org.eegsweep.reports.plots;

import java.util.ArrayList;
import java.util.List;

/**
 * Polygons whose corners lie along named spokes, from 0 at the centre to 1 at the rim. Two share a
 * row.
 */
public record RadarPlot(String title, List<Polygon> polygons) implements Plot {
  private static final int RADIUS = 50;
  private static final int ROW = 150;

  /** One polygon, with a value for each spoke. */
  public record Polygon(String caption, SeriesStyle pen, List<String> spokes, double[] values) {}

  @Override
  public String svg() {
    Svg svg = new Svg(title);
    for (int i = 0; i < polygons.size(); i++) {
      draw(
          svg,
          polygons.get(i),
          Svg.WIDTH * (0.25 + 0.5 * (i % 2)),
          svg.top() + ROW * Math.floorDiv(i, 2) + RADIUS + 28);
    }
    return svg.end(svg.top() + ROW * Math.floorDiv(polygons.size() + 1, 2));
  }

  private static void draw(Svg svg, Polygon polygon, double x, double y) {
    svg.text(
        x,
        y - RADIUS - 22,
        Svg.Anchor.MIDDLE,
        Svg.shorten(polygon.caption(), 28),
        "font-weight",
        600);
    for (double radius : List.of(RADIUS / 2.0, (double) RADIUS)) {
      svg.shape("circle", "cx", x, "cy", y, "r", radius, "fill", "none", "stroke", Svg.GRID);
    }
    List<String> corners = new ArrayList<>();
    for (int i = 0; i < polygon.spokes().size(); i++) {
      double angle = 2 * Math.PI * i / polygon.spokes().size();
      double across = RADIUS * Math.sin(angle);
      double down = -RADIUS * Math.cos(angle);
      Svg.Anchor anchor =
          Math.abs(across) < 1 ? Svg.Anchor.MIDDLE : across < 0 ? Svg.Anchor.END : Svg.Anchor.START;
      svg.line(x, y, x + across, y + down, Svg.GRID)
          .text(
              x + 1.1 * across,
              y + 1.2 * down + 5,
              anchor,
              Svg.shorten(polygon.spokes().get(i), 8));
      corners.add(Svg.at(x + polygon.values()[i] * across, y + polygon.values()[i] * down));
    }
    svg.shape(
        "polygon",
        "points",
        String.join(" ", corners),
        "fill",
        polygon.pen().colour(),
        "fill-opacity",
        "0.3",
        "stroke",
        polygon.pen().colour());
  }
}
