package org.eegsweep.reports.text;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * A table with typed columns, which becomes a CSV file, a Parquet file or a Spark data set.
 *
 * @param rows the values by column name; a missing value has no entry
 */
public record DataTable(Map<String, Type> columns, List<Map<String, Object>> rows) {
  /** Values are a String, a Boolean, a Long or a Double. */
  public enum Type {
    TEXT,
    FLAG,
    WHOLE,
    REAL
  }

  /** Builds a table with a row for each item. Of two columns with one name, the first is kept. */
  public static final class Builder<T> {
    private final List<T> items;
    private final Map<String, Type> columns = new LinkedHashMap<>();
    private final List<Map<String, Object>> rows;

    public Builder(List<T> items) {
      this.items = items;
      this.rows = Stream.<Map<String, Object>>generate(HashMap::new).limit(items.size()).toList();
    }

    /** An empty text is a missing value. */
    public void text(String name, Function<T, String> value) {
      add(name, Type.TEXT, item -> Optional.of(value.apply(item)).filter(text -> !text.isEmpty()));
    }

    public void flag(String name, Predicate<T> value) {
      add(name, Type.FLAG, item -> Optional.of(value.test(item)));
    }

    public void whole(String name, ToLongFunction<T> value) {
      optionalWhole(name, item -> Optional.of(value.applyAsLong(item)));
    }

    public void optionalWhole(String name, Function<T, Optional<Long>> value) {
      add(name, Type.WHOLE, value);
    }

    /** NaN is a missing value. */
    public void real(String name, ToDoubleFunction<T> value) {
      add(
          name,
          Type.REAL,
          item -> Optional.of(value.applyAsDouble(item)).filter(number -> !number.isNaN()));
    }

    public DataTable build() {
      return new DataTable(columns, rows);
    }

    private void add(String name, Type type, Function<T, ? extends Optional<?>> value) {
      if (columns.putIfAbsent(name, type) == null) {
        for (int i = 0; i < items.size(); i++) {
          Map<String, Object> row = rows.get(i);
          value.apply(items.get(i)).ifPresent(present -> row.put(name, present));
        }
      }
    }
  }

  /** Store the text as UTF-8. */
  public String csv() {
    Map<String, Function<Map<String, Object>, String>> texts = new LinkedHashMap<>();
    for (String name : columns.keySet()) {
      texts.put(
          name,
          row ->
              row.get(name) instanceof Double real
                  ? Csv.number(real)
                  : row.getOrDefault(name, "").toString());
    }
    return Csv.of(rows, texts);
  }
}
