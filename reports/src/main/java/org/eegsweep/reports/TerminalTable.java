package org.eegsweep.reports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table for a terminal. */
public final class TerminalTable {
  private TerminalTable() {}

  /** A title, the table and its caption, ending in a line break. */
  public static String of(SweepResults sweep) {
    Table table = Table.ofVariants(Summary.of(sweep));
    List<List<String>> lines =
        Stream.concat(Stream.of(table.header()), table.rows().stream())
            .map(row -> row.stream().map(TerminalTable::printable).toList())
            .collect(Collectors.toCollection(ArrayList::new));
    int[] widths = new int[table.header().size()];
    Arrays.setAll(widths, c -> lines.stream().mapToInt(l -> width(l.get(c))).reduce(0, Math::max));
    lines.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    StringBuilder text = new StringBuilder(printable(sweep.name()));
    text.append(sweep.synthetic() ? " (synthetic data)\n\n" : "\n\n");
    for (List<String> line : lines) {
      for (int c = 0; c < widths.length; c++) {
        String padding = " ".repeat(widths[c] - width(line.get(c)));
        text.append(c == 0 ? line.get(c) + padding : "  " + padding + line.get(c));
      }
      text.append('\n');
    }
    text.append('\n').append(table.caption()).append('\n');
    sweep
        .data()
        .dropped()
        .forEach((why, count) -> text.append("Trials dropped: " + count + " (" + why + ").\n"));
    return text.toString();
  }

  /** A name must not move the cursor or break the line. */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length());
  }
}
