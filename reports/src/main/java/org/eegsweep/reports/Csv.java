package org.eegsweep.reports;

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
