package org.eegsweep.reports.tables;

import java.util.List;
import java.util.Map;
import org.eegsweep.reports.comparison.VariantSummary;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.text.Latex;
import org.eegsweep.reports.text.Markdown;
import org.eegsweep.reports.text.TextTable;

/** The ablation table, for other documents. Store the texts as UTF-8. */
public final class TableFiles {
  public static final String MARKDOWN = "table.md";
  public static final String CSV = "table.csv";
  public static final String LATEX = "table.tex";

  private TableFiles() {}

  /** Each text by the name of its file. */
  public static Map<String, String> of(SweepResults sweep) {
    List<VariantSummary> rows = VariantSummary.of(sweep);
    TextTable table = VariantTable.of(sweep, rows);
    return Map.of(
        MARKDOWN, Markdown.of(sweep.title(), table),
        CSV, SummaryTable.of(sweep).csv(),
        LATEX, Latex.of(sweep.title(), table));
  }
}
