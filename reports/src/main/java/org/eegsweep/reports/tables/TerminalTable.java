package org.eegsweep.reports.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.reports.comparison.Answer;
import org.eegsweep.reports.comparison.ControlFindings;
import org.eegsweep.reports.comparison.VariantSummary;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.reports.text.TextTable;

/** Formats the variant table for a terminal. */
public final class TerminalTable {
  private TerminalTable() {}

  /**
   * A title, the table, its caption, the answer and the controls' findings, ending in a line break.
   */
  public static String of(SweepResults sweep) {
    List<VariantSummary> rows = VariantSummary.of(sweep);
    TextTable table = VariantTable.of(sweep, rows);
    List<List<String>> lines =
        Stream.concat(Stream.of(table.header()), table.rows().stream())
            .map(row -> row.stream().map(Formatting::oneLine).toList())
            .collect(Collectors.toCollection(ArrayList::new));
    int[] widths = new int[table.header().size()];
    Arrays.setAll(widths, c -> lines.stream().mapToInt(l -> width(l.get(c))).reduce(0, Math::max));
    List<String> rule = Arrays.stream(widths).mapToObj("-"::repeat).toList();
    if (table.rule() < table.rows().size()) {
      lines.add(1 + table.rule(), rule);
    }
    lines.add(1, rule);
    StringBuilder text = new StringBuilder(Formatting.oneLine(sweep.title())).append("\n\n");
    for (List<String> line : lines) {
      for (int c = 0; c < widths.length; c++) {
        String padding = " ".repeat(widths[c] - width(line.get(c)));
        text.append(c == 0 ? line.get(c) + padding : "  " + padding + line.get(c));
      }
      text.append('\n');
    }
    text.append('\n');
    // The headline may repeat one of the caption's remarks.
    Stream.of(
            table.caption().lines(),
            sweep.data().drops().stream(),
            Stream.of(Answer.of(sweep, rows).headline()),
            ControlFindings.of(sweep, rows).stream())
        .flatMap(remarks -> remarks)
        .distinct()
        .forEach(remark -> text.append(Formatting.oneLine(remark)).append('\n'));
    return text.toString();
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length());
  }
}
