package org.eegsweep.reports;

import java.util.List;
import java.util.Map;

/** The ablation table, for other documents. Store the texts as UTF-8. */
public final class TableFiles {
  public static final String MARKDOWN = "table.md";
  public static final String CSV = "table.csv";
  public static final String LATEX = "table.tex";

  private TableFiles() {}

  /** Each text by the name of its file. */
  public static Map<String, String> of(SweepResults sweep) {
    List<Summary> rows = Summary.of(sweep);
    Table table = VariantTable.of(sweep, rows);
    return Map.of(
        MARKDOWN, Markdown.of(sweep.title(), table),
        CSV, TableCsv.of(sweep, rows),
        LATEX, Latex.of(sweep.title(), table));
  }
}
