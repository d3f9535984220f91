package org.eegsweep.datasets.formats.text;

import java.util.regex.Pattern;

/** A file's decimal mark, with a parser for numbers that use it. */
public enum DecimalMark {
  POINT,
  COMMA,
  /** The mark is undetermined, as when the first rows have only integers. */
  EITHER;

  /** The value that {@link #parse} returns for text that is not a number. */
  public static final double NONE = Double.POSITIVE_INFINITY;

  /** Matches a spreadsheet's formula errors, such as {@code #N/A}. */
  static final String SHEET_ERROR = "#(N/A|NAME\\?|[A-Z/0]{3,7}!)";

  private static final int MAX_LENGTH = 400;
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern BY_COMMAS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3}){1,6}(\\.\\d*)?");
  private static final Pattern BY_POINTS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3}){1,6}(,\\d*)?");
  private static final Pattern BY_BLANKS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([ '’]\\d{3}){1,6}([.,]\\d*)?");
  private static final Pattern MISSING =
      Pattern.compile("(?i)|[-+]?(nan|inf|infinity)|n/?a|null|none|<na>|" + SHEET_ERROR);

  /** The number in a cell: NaN if it is missing, and {@link #NONE} if the cell holds text. */
  public double parse(String cell) {
    double quick = quick(cell);
    if (quick != NONE || cell.length() > MAX_LENGTH) {
      return quick;
    }
    if (MISSING.matcher(cell).matches()) {
      return Double.NaN;
    }
    String text = BY_BLANKS.matcher(cell).matches() ? cell.replaceAll("[ '’]", "") : cell;
    if (this == POINT && BY_COMMAS.matcher(text).matches()) {
      text = text.replace(",", "");
    } else if (this == COMMA && BY_POINTS.matcher(text).matches()) {
      text = text.replace(".", "");
    }
    text = this == POINT ? text : text.replace(',', '.');
    if (!PLAIN.matcher(text).matches() || (text.endsWith(".") && this != POINT)) {
      return NONE;
    }
    double value = Double.parseDouble(text);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Whether the cell is a number with either decimal mark. */
  static boolean isNumber(String cell) {
    return Double.isFinite(POINT.parse(cell)) || Double.isFinite(COMMA.parse(cell));
  }

  /** The decimal mark that this number implies, or {@link #EITHER} if it is ambiguous. */
  static DecimalMark shownBy(String number) {
    int point = number.lastIndexOf('.');
    int comma = number.lastIndexOf(',');
    if (point == comma) {
      return EITHER;
    } else if (point >= 0 && comma >= 0) {
      return point > comma ? POINT : COMMA;
    }
    boolean grouped = (point >= 0 ? BY_POINTS : BY_COMMAS).matcher(number).matches();
    boolean several = number.indexOf(point >= 0 ? '.' : ',') != Math.max(point, comma);
    if (grouped && !several) {
      return EITHER;
    }
    return (point >= 0) != several ? POINT : COMMA;
  }

  // Fast path: up to 15 digits and a power of ten are exact, so their quotient rounds correctly.
  private double quick(String cell) {
    char mark = this == COMMA ? ',' : '.';
    int first = cell.startsWith("-") ? 1 : 0;
    long digits = 0;
    int count = 0;
    double scale = 0;
    for (int i = first; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9' && ++count <= 15) {
        digits = digits * 10 + (c - '0');
        scale *= 10;
      } else if (c == mark && scale == 0 && i + 1 < cell.length()) {
        scale = 1;
      } else {
        return NONE;
      }
    }
    return count == 0 ? NONE : (first == 1 ? -digits : digits) / Math.max(1, scale);
  }
}
