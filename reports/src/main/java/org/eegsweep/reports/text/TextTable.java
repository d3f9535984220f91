package org.eegsweep.reports.text;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A table of strings, independent of the output format. The first column names the row.
 *
 * @param caption one line for each remark
 */
public record TextTable(List<String> header, List<List<String>> rows, String caption) {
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
