package org.eegsweep.reports.plots;

import java.util.List;

/**
 * How a series is drawn: in Okabe and Ito's colour-blind-safe palette, with dashes once the colours
 * run out.
 *
 * @param shape the shape of a mark, as SVG path data relative to the current position
 */
public record SeriesStyle(String colour, String dashes, String shape) {
  // The palette's yellow is left out: it is too faint on white.
  private static final List<String> COLOURS =
      List.of("#000000", "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9");
  private static final List<String> DASHES = List.of("none", "7 4", "1 4", "9 4 1 4");
  private static final List<String> SHAPES =
      List.of(
          "m-4,0a4,4 0 1 0 8,0a4,4 0 1 0-8,0",
          "m-3.5,-3.5h7v7h-7z",
          "m0,-5l5,8.5h-10z",
          "m0,-5l5,5l-5,5l-5,-5z",
          "m0,5l5,-8.5h-10z");

  /** The style of series that are shown only for comparison. */
  public static final SeriesStyle FAINT = new SeriesStyle("#8a929c", "none", SHAPES.get(0));

  public static SeriesStyle of(int index) {
    return new SeriesStyle(
        COLOURS.get(index % COLOURS.size()),
        DASHES.get(index / COLOURS.size() % DASHES.size()),
        SHAPES.get(index % SHAPES.size()));
  }

  public SeriesStyle dashed() {
    return new SeriesStyle(colour, DASHES.get(1), shape);
  }

  /** Draws a line along SVG path data. */
  public void stroke(Svg svg, String path, String hint) {
    svg.hinted(
        hint,
        "path",
        "d",
        path,
        "fill",
        "none",
        "stroke",
        colour,
        "stroke-dasharray",
        dashes,
        "stroke-width",
        1.8,
        "stroke-linecap",
        "round",
        "stroke-linejoin",
        "round");
  }

  public void mark(Svg svg, double x, double y, String hint) {
    svg.hinted(hint, "path", "d", "M" + Svg.at(x, y) + shape, "fill", colour);
  }
}
