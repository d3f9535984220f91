package org.eegsweep.reports.plots;

import java.util.List;

/**
 * A named series of points. Of several series with the same name, the legend shows only the first,
 * and it omits a series without a name.
 */
public record Series(String name, SeriesStyle pen, Style style, List<Point> points) {
  /** How the points are drawn. */
  public enum Style {
    /** A line, with the intervals as a band. */
    LINE,
    /** Separate marks, with the intervals as whiskers. */
    MARKS,
    /** As {@link #MARKS}, and joined by a line. */
    JOINED_MARKS
  }

  public static Series line(String name, SeriesStyle pen, List<Point> points) {
    return new Series(name, pen, Style.LINE, points);
  }

  public static Series marks(String name, SeriesStyle pen, List<Point> points) {
    return new Series(name, pen, Style.MARKS, points);
  }

  public static Series joinedMarks(String name, SeriesStyle pen, List<Point> points) {
    return new Series(name, pen, Style.JOINED_MARKS, points);
  }
}
