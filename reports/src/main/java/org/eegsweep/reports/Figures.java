package org.eegsweep.reports;

import java.util.Locale;

/** How numbers are written for readers. */
public final class Figures {
  private static final String NONE = "-";

  private Figures() {}

  /** A share of 0–1 in per cent, without the sign. */
  public static String percent(double share) {
    return Double.isNaN(share) ? NONE : String.format(Locale.ROOT, "%.2f", 100 * share);
  }

  /** A difference of shares in percentage points. */
  public static String points(double difference) {
    String size = percent(Math.abs(difference));
    return size.equals(NONE) || size.equals("0.00") ? size : (difference < 0 ? "-" : "+") + size;
  }

  /** The mean in per cent, ± the deviation where there is one. */
  public static String spread(BySubject figure) {
    double deviation = figure.deviation();
    return percent(figure.mean()) + (Double.isNaN(deviation) ? "" : " ± " + percent(deviation));
  }

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  static String fixed(double value, int decimals) {
    return Double.isNaN(value) ? NONE : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  static String capital(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }
}
