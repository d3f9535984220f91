package org.eegsweep.reports.plots;

/** A self-contained figure that includes its title, axes and legend. */
public interface Plot {
  /** The title, which also names the plot's file. */
  String title();

  /** Renders one {@code <svg>} element, for a page or a file. Build it with {@link Svg}. */
  String svg();
}
