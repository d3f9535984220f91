package org.eegsweep.reports;

import java.util.List;
import java.util.Optional;
import org.eegsweep.reports.plots.Plot;

/** A part of the report. Each of its plots is also saved as a file. */
public record Section(String title, String text, List<Plot> plots, Optional<Table> table) {
  public Section(String title, String text, List<Plot> plots) {
    this(title, text, plots, Optional.empty());
  }

  /** One that is left out of the report if there is nothing to plot. */
  static Section ofPlots(String title, String text, List<Plot> plots) {
    return new Section(title, plots.isEmpty() ? "" : text, plots);
  }

  boolean isEmpty() {
    return text.isEmpty() && plots.isEmpty() && table.isEmpty();
  }
}
