package org.eegsweep.reports.plots;

/** A picture that stands alone: its title, axes and legend are inside it. */
public interface Plot {
  /** Also names its file. */
  String title();

  /** One {@code <svg>} element, fit for a page or a file. Make it with {@link Svg}. */
  String svg();
}
