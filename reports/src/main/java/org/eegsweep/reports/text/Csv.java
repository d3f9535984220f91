package org.eegsweep.reports.text;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** CSV as RFC 4180 has it, in which a text stays a text in a spreadsheet. */
public final class Csv {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern FORMULA = Pattern.compile("[\t\r]|\\s*+[-+=@]");
  private static final Pattern QUOTED = Pattern.compile("[\",;\t\r\n]");

  private Csv() {}

  /** A header, and a line for each item. */
  public static <T> String of(List<T> items, Map<String, Function<T, String>> columns) {
    StringBuilder text = new StringBuilder(line(columns.keySet().stream()));
    for (T item : items) {
      text.append(line(columns.values().stream().map(column -> column.apply(item))));
    }
    return text.toString();
  }

  /** In full; empty if it is not known. */
  public static String number(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "";
  }

  public static String line(Stream<String> fields) {
    return fields.map(Csv::field).collect(Collectors.joining(",", "", "\r\n"));
  }

  private static String field(String value) {
    // A leading apostrophe makes a spreadsheet show what it would otherwise compute.
    boolean formula = FORMULA.matcher(value).lookingAt() && !NUMBER.matcher(value).matches();
    String text = formula ? "'" + value : value;
    return QUOTED.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
