package org.eegsweep.datasets.formats.text;

import java.util.ArrayList;
import java.util.List;

/** Splits a line of a table into cells, each without its quotes and its padding. */
public final class FieldSplitter {
  private FieldSplitter() {}

  /** The cells between delimiters. A space as the delimiter matches any run of spaces and tabs. */
  public static List<String> split(String line, char delimiter) {
    String text = delimiter == ' ' ? line.replace('\t', ' ').strip() : line;
    List<String> cells = new ArrayList<>();
    int at = 0;
    while (at <= text.length()) {
      while (at < text.length() && text.charAt(at) == ' ') {
        at++;
      }
      int close = at < text.length() && text.charAt(at) == '"' ? closingQuote(text, at) : -1;
      int end = text.indexOf(delimiter, Math.max(at, close));
      end = end < 0 ? text.length() : end;
      String cell =
          close < 0
              ? text.substring(at, end)
              : text.substring(at + 1, close).replace("\"\"", "\"")
                  + text.substring(close + 1, end);
      cells.add(cell.strip());
      at = end + 1;
    }
    return cells;
  }

  private static int closingQuote(String text, int open) {
    int close = text.indexOf('"', open + 1);
    while (close >= 0 && text.startsWith("\"", close + 1)) {
      close = text.indexOf('"', close + 2);
    }
    return close;
  }
}
