package org.eegsweep.reports.plots;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Writes an SVG. Every text and attribute is escaped, so that user input cannot become markup. */
public final class Svg {
  /** At this width 12-pixel text is still legible on a phone. */
  public static final int WIDTH = 440;

  public static final String INK = "#333";
  public static final String GRID = "#e2e5e9";

  private static final int LINE = 16;

  /** The part of a text that is aligned with its position. */
  public enum Anchor {
    START,
    MIDDLE,
    END
  }

  private final String title;
  private final int top;
  private final StringBuilder body = new StringBuilder();

  /** Starts with the title, which takes the pixels above {@link #top}. */
  public Svg(String title) {
    this.title = title;
    List<String> lines = wrap(title, 54);
    for (int i = 0; i < lines.size(); i++) {
      text(4, LINE * (i + 1), Anchor.START, lines.get(i), "font-size", 13, "font-weight", 600);
    }
    top = LINE * (lines.size() + 1);
  }

  /** The first pixel below the title. */
  public int top() {
    return top;
  }

  /** Adds an empty element. {@code attributes} alternates names and values. */
  public Svg shape(String tag, Object... attributes) {
    open(tag, attributes).append("/>");
    return this;
  }

  /** As {@link #shape}, with a tooltip. */
  public Svg hinted(String hint, String tag, Object... attributes) {
    open(tag, attributes).append("><title>").append(escape(hint));
    body.append("</title></").append(tag).append('>');
    return this;
  }

  public Svg line(double x1, double y1, double x2, double y2, String colour) {
    return shape("path", "d", "M" + at(x1, y1) + "L" + at(x2, y2), "stroke", colour);
  }

  /** Adds text whose baseline is at {@code y}. */
  public Svg text(double x, double y, Anchor anchor, String text, Object... attributes) {
    open("text", "x", x, "y", y);
    if (anchor != Anchor.START) {
      attributes("text-anchor", anchor.name().toLowerCase(Locale.ROOT));
    }
    attributes(attributes).append('>').append(escape(text)).append("</text>");
    return this;
  }

  /** Adds text that is rotated to read upwards, centred on the position. */
  public Svg upright(double x, double y, String text) {
    return text(x, y, Anchor.MIDDLE, text, "transform", "rotate(-90 " + at(x, y) + ")");
  }

  /** The finished element, {@link #WIDTH} wide. */
  public String end(double height) {
    return ("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %s %s\" role=\"img\""
            + " font-family=\"system-ui, sans-serif\" font-size=\"12\" fill=\"%s\">"
            + "<title>%s</title><rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>%s</svg>\n")
        .formatted(WIDTH, number(height), INK, escape(title), body);
  }

  /** Formats a position as SVG path data. */
  public static String at(double x, double y) {
    return number(x) + "," + number(y);
  }

  /** Shortens a text by eliding its middle, since names tend to differ at their ends. */
  static String shorten(String text, int letters) {
    int length = text.codePointCount(0, text.length());
    return length <= letters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, (letters - 1) / 2))
            + "…"
            + text.substring(text.offsetByCodePoints(0, length - letters / 2));
  }

  /**
   * Estimates the width in pixels of the widest text, assuming a wide font, since no font metrics
   * are available.
   */
  static double width(Collection<String> texts) {
    return texts.stream()
        .mapToDouble(text -> text.codePoints().mapToDouble(Svg::width).sum())
        .max()
        .orElse(0);
  }

  private static double width(int letter) {
    if (" .,:()[]-ijlrtfI".indexOf(letter) >= 0) {
      return 4.4;
    }
    if ("mwMW=+<>%&…".indexOf(letter) >= 0 || letter >= 0x2E80) {
      return 11.5;
    }
    return Character.isUpperCase(letter) ? 8.6 : 7.5;
  }

  private static List<String> wrap(String text, int letters) {
    int space = text.lastIndexOf(' ', letters);
    return text.length() <= letters || space <= 0
        ? List.of(shorten(text, letters))
        : List.of(text.substring(0, space), shorten(text.substring(space + 1), letters));
  }

  private StringBuilder open(String tag, Object... attributes) {
    body.append('<').append(tag);
    return attributes(attributes);
  }

  private StringBuilder attributes(Object... pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      String value = pairs[i + 1] instanceof Double real ? number(real) : pairs[i + 1].toString();
      body.append(' ').append(pairs[i]).append("=\"").append(escape(value)).append('"');
    }
    return body;
  }

  /** Formats a number to at most one decimal. */
  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(10 * value), 1).stripTrailingZeros().toPlainString();
  }

  private static String escape(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              switch (c) {
                case '&' -> safe.append("&amp;");
                case '<' -> safe.append("&lt;");
                case '>' -> safe.append("&gt;");
                case '"' -> safe.append("&quot;");
                // XML cannot represent these characters.
                default -> safe.appendCodePoint(c < ' ' || c == 0xFFFE || c == 0xFFFF ? ' ' : c);
              }
            });
    return safe.toString();
  }
}
