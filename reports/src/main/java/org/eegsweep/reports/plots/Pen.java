package org.eegsweep.reports.plots;

import java.util.List;

/**
 * How a series is drawn: Okabe and Ito's colours, which the colour-blind tell apart, then dashes.
 */
public record Pen(String colour, String dashes) {
  // Their yellow is left out: it is too faint on white.
  private static final List<String> COLOURS =
      List.of("#000000", "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9");
  private static final List<String> DASHES = List.of("none", "7 4", "1 4", "9 4 1 4");

  public static Pen of(int index) {
    return new Pen(
        COLOURS.get(index % COLOURS.size()), DASHES.get(index / COLOURS.size() % DASHES.size()));
  }
}
