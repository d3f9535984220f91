package org.eegsweep.reports.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.reports.stats.Holm;

/** How numbers and lists are written for readers. */
public final class Formatting {
  public static final String NONE = "-";
  private static final int NAMES = 4;

  private Formatting() {}

  /** Formats a fraction in 0–1 as a percentage, without the per cent sign. */
  public static String percent(double share) {
    return fixed(100 * share, 2);
  }

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Formats a count with its noun, such as "1 subject" or "1,200 cells". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /**
   * Joins names, as in "A, B and C". A long list is cut to its first few names and a count of the
   * rest.
   */
  public static String list(List<String> names) {
    int before = Math.min(NAMES, names.size() - 1);
    if (before < 1) {
      return String.join("", names);
    }
    int rest = names.size() - before;
    return String.join(", ", names.subList(0, before))
        + " and "
        + (rest == 1 ? names.get(before) : count(rest) + " more");
  }

  /** Formats a p-value. A value below the significance level is never rounded up to that level. */
  public static String p(double value) {
    return value < 0.001
        ? "<0.001"
        : fixed(value < Holm.LEVEL ? Math.min(value, Holm.LEVEL - 0.001) : value, 3);
  }

  public static String fixed(double value, int decimals) {
    return Double.isNaN(value) ? NONE : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** Formats a setting's value with at most four decimals, and no trailing zeros. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value)
        .setScale(4, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  public static String capital(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /**
   * Replaces control characters and line separators by spaces, so that a name cannot move the
   * cursor or break the line.
   */
  public static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
  }

  /**
   * Lays rows out in columns, each as wide as its widest text. There is no line break at the end.
   */
  public static String columns(List<List<String>> rows) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    rows.forEach(
        row ->
            IntStream.range(0, row.size())
                .forEach(i -> widths[i] = Math.max(widths[i], row.get(i).length())));
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .mapToObj(i -> row.get(i) + " ".repeat(widths[i] - row.get(i).length()))
                    .collect(Collectors.joining("  "))
                    .stripTrailing())
        .collect(Collectors.joining("\n"));
  }

  /** As {@link #count(long, String)}, without separators, for text that scripts may read. */
  public static String plainCount(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
