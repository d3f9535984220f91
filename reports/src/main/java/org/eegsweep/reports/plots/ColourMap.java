package org.eegsweep.reports.plots;

import java.math.BigDecimal;
import java.util.List;

/** A colour-blind-safe colour map for the values from {@code least} to {@code most}. */
public record ColourMap(List<Integer> stops, double least, double most) {
  /** A sequential map, from light to dark blue. */
  public static ColourMap rising(double least, double most) {
    return new ColourMap(List.of(0xF3F8FC, 0x56B4E9, 0x0072B2, 0x062F4F), least, most);
  }

  /** A diverging map over ± {@code size}: blue below zero, white at zero and vermilion above. */
  public static ColourMap signed(double size) {
    return new ColourMap(List.of(0x0072B2, 0xF7F7F7, 0xD55E00), -size, size);
  }

  public String colour(double value) {
    return "#%06x".formatted(rgb(value));
  }

  /** The text colour, black or white, that is legible on the value's colour. */
  public String ink(double value) {
    int rgb = rgb(value);
    double light = 0.299 * (rgb >> 16) + 0.587 * ((rgb >> 8) & 255) + 0.114 * (rgb & 255);
    return light > 125 ? "#000" : "#fff";
  }

  /** Draws the colour bar from {@code top} down, and returns the first pixel below it. */
  public double drawKey(Svg svg, String label, double top) {
    int steps = 30;
    for (int i = 0; i < steps; i++) {
      String fill = colour(least + (most - least) * i / (steps - 1));
      svg.shape("path", "d", "M" + Svg.at(130 + 6 * i, top) + "h6.5v10h-6.5z", "fill", fill);
    }
    svg.text(124, top + 9, Svg.Anchor.END, brief(least))
        .text(316, top + 9, Svg.Anchor.START, brief(most))
        .text(220, top + 25, Svg.Anchor.MIDDLE, Svg.shorten(label, 60));
    return top + 32;
  }

  /** Formats a value to three significant digits. */
  static String brief(double value) {
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new java.math.MathContext(3)).stripTrailingZeros();
    return rounded.toPlainString().length() <= 7 ? rounded.toPlainString() : rounded.toString();
  }

  private int rgb(double value) {
    double share = most > least ? (value - least) / (most - least) : 0.5;
    double at = Math.max(0, Math.min(1, share)) * (stops.size() - 1);
    int below = Math.min((int) at, stops.size() - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (stops.get(below) >> shift) & 255;
      int to = (stops.get(below + 1) >> shift) & 255;
      rgb |= (int) Math.round(from + (at - below) * (to - from)) << shift;
    }
    return rgb;
  }
}
