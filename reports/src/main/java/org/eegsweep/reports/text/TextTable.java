package org.eegsweep.reports.text;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A table of strings, independent of the output format. The first column names the row.
 *
 * @param caption one line for each remark
 * @param rule the index of the first row that is set apart from those above it; the number of rows
 *     if none is
 */
public record TextTable(List<String> header, List<List<String>> rows, String caption, int rule) {
  /** A table with no rule between its rows. */
  public TextTable(List<String> header, List<List<String>> rows, String caption) {
    this(header, rows, caption, rows.size());
  }

  /** Returns a copy whose rows from this index on are set apart. */
  public TextTable withRule(int before) {
    return new TextTable(header, rows, caption, before);
  }

  /** Builds a table with a row for each item, applying each column's function to the item. */
  public static <T> TextTable of(
      List<T> items, Map<String, Function<T, String>> columns, String caption) {
    return new TextTable(
        List.copyOf(columns.keySet()),
        items.stream()
            .map(item -> columns.values().stream().map(column -> column.apply(item)).toList())
            .toList(),
        caption);
  }
}
