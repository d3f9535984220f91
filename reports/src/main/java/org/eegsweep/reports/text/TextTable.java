package org.eegsweep.reports.text;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A table as text, for any way of showing it. The first column names the row.
 *
 * @param caption a line for each remark
 */
public record TextTable(List<String> header, List<List<String>> rows, String caption) {
  /** A row for each item, from what each column shows of it. */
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
