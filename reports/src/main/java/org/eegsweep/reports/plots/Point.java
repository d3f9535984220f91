package org.eegsweep.reports.plots;

/**
 * A point of an {@link XyPlot}, in the axes' units. A point that is not finite is left out.
 *
 * @param low with {@code high}, an interval of y; NaN for none
 * @param label the tooltip of the point's mark; may be empty
 */
public record Point(double x, double y, double low, double high, String label) {
  public Point(double x, double y) {
    this(x, y, Double.NaN, Double.NaN, "");
  }

  public Point within(double from, double to) {
    return new Point(x, y, from, to, label);
  }

  public Point labelled(String text) {
    return new Point(x, y, low, high, text);
  }

  boolean hasInterval() {
    return Double.isFinite(low) && Double.isFinite(high);
  }
}
