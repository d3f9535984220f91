package org.eegsweep.reports.plots;

import java.util.List;

/** Points that belong together. Of those with one name the legend has the first, if it has any. */
public record Series(String name, SeriesStyle pen, Style style, List<Point> points) {
  /** How the points are drawn. */
  public enum Style {
    /** Joined, with their intervals as a band. */
    LINE,
    /** Apart, with their intervals as whiskers. */
    MARKS,
    /** As {@link #MARKS}, and joined. */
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
