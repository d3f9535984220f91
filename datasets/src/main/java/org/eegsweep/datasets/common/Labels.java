package org.eegsweep.datasets.common;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Normalises and orders the labels of subjects, sessions and runs: {@code 008} is 8, and 2 sorts
 * before 10.
 */
public final class Labels {
  public static final Comparator<String> ORDER =
      Comparator.comparing(Labels::sortKey).thenComparing(Comparator.naturalOrder());

  private static final Pattern DIGITS = Pattern.compile("0*(\\d+)");

  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

  private static final Pattern LAST_DOT = Pattern.compile("(?<=.)\\.$|(?<=\\d)\\.0+$");

  private Labels() {}

  /** The canonical spelling of a label. */
  public static String of(String written) {
    String text = Normalizer.normalize(written.strip(), Normalizer.Form.NFC);
    Matcher number = DIGITS.matcher(text);
    return number.matches() ? number.group(1) : text;
  }

  /**
   * A label without its case, its spacing and a last dot, and a whole number without its decimals,
   * for lenient matching.
   */
  public static String fold(String written) {
    return of(
        LAST_DOT
            .matcher(
                SPACES
                    .matcher(Normalizer.normalize(written, Normalizer.Form.NFKC))
                    .replaceAll("")
                    .toLowerCase(Locale.ROOT))
            .replaceFirst(""));
  }

  /** The distinct labels, sorted by {@link #ORDER}. */
  public static List<String> sorted(Stream<String> labels) {
    return labels.distinct().sorted(ORDER).toList();
  }

  /** Formats labels as a comma-separated list for a message, truncated if it is long. */
  public static String list(Collection<String> labels) {
    String shown = labels.stream().limit(150).collect(Collectors.joining(", "));
    return labels.isEmpty() ? "none" : labels.size() > 150 ? shown + ", …" : shown;
  }

  // A number's length goes before its digits, so that text order is numeric order.
  private static String sortKey(String label) {
    return DIGITS
        .matcher(label)
        .replaceAll(m -> Matcher.quoteReplacement("0" + (char) m.group(1).length() + m.group(1)));
  }
}
