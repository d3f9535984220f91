package org.eegsweep.reports.text;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** A table as GitHub's Markdown. */
public final class Markdown {
  private Markdown() {}

  public static String of(String title, TextTable table) {
    StringBuilder text = new StringBuilder("### " + escape(title) + "\n\n");
    text.append(line(table.header()));
    text.append("|:--").append("|--:".repeat(table.header().size() - 1)).append("|\n");
    for (int i = 0; i < table.rows().size(); i++) {
      // Markdown has no rule within a table, so an empty row stands for it.
      text.append(i == table.rule() ? line(Collections.nCopies(table.header().size(), "")) : "")
          .append(line(table.rows().get(i)));
    }
    return text + "\n" + escape(table.caption()) + "\n";
  }

  private static String line(List<String> cells) {
    return cells.stream().map(Markdown::escape).collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String escape(String text) {
    return Formatting.oneLine(text).replaceAll("[\\\\`*_\\[\\]<>|&~$#]", "\\\\$0");
  }
}
