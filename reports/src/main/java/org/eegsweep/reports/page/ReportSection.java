package org.eegsweep.reports.page;

import java.util.List;
import java.util.Optional;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.text.TextTable;

/** A part of the report. Each of its plots is also saved as a file. */
public record ReportSection(
    String title, String text, List<Plot> plots, Optional<TextTable> table) {
  public ReportSection(String title, String text, List<Plot> plots) {
    this(title, text, plots, Optional.empty());
  }

  /** Creates a section that is left out of the report if there is nothing to plot. */
  static ReportSection ofPlots(String title, String text, List<Plot> plots) {
    return new ReportSection(title, plots.isEmpty() ? "" : text, plots);
  }

  public boolean isEmpty() {
    return text.isEmpty() && plots.isEmpty() && table.isEmpty();
  }
}
