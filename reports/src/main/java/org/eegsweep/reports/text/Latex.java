package org.eegsweep.reports.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table as LaTeX, with the rules of the booktabs package. */
public final class Latex {
  private static final Pattern GREEK = Pattern.compile("[α-ξπρσ-ωΓΔΘΛΞΠΣΦΨΩ]");

  private Latex() {}

  public static String of(String title, TextTable table) {
    return """
        %% Needs \\usepackage{booktabs}.
        \\begin{table}
        \\centering\\footnotesize
        \\caption{%s}
        \\begin{tabular}{l%s}
        \\toprule
        %s\\midrule
        %s\\bottomrule
        \\end{tabular}
        \\end{table}
        """
        .formatted(
            escape(title + ". " + table.caption()),
            "r".repeat(table.header().size() - 1),
            line(table.header()),
            IntStream.range(0, table.rows().size())
                .mapToObj(i -> (i == table.rule() ? "\\midrule\n" : "") + line(table.rows().get(i)))
                .collect(Collectors.joining()));
  }

  /**
   * Formats a row. Cells after the first are numeric, so a hyphen before a digit there is a minus
   * sign.
   */
  private static String line(List<String> cells) {
    return Stream.concat(
            cells.stream().limit(1),
            cells.stream().skip(1).map(figure -> figure.replaceAll("-(?=\\d)", "−")))
        .map(Latex::escape)
        .collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  private static String escape(String text) {
    return Formatting.oneLine(text)
        .codePoints()
        .mapToObj(Latex::escape)
        .collect(Collectors.joining())
        .replaceAll("-(?=-)", "-{}");
  }

  private static String escape(int c) {
    String plain = Character.toString(c);
    return switch (c) {
      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + plain;
      // At the start of a row these would be read as an argument of the line break before it.
      case '[', ']', '*' -> "{" + plain + "}";
      case '\\' -> "\\textbackslash{}";
      case '~' -> "\\textasciitilde{}";
      case '^' -> "\\textasciicircum{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '`' -> "\\textasciigrave{}";
      case '±' -> "$\\pm$";
      case '−' -> "$-$";
      case '≤' -> "$\\leq$";
      case '≥' -> "$\\geq$";
      default -> GREEK.matcher(plain).matches() ? "$\\" + greek(c) + "$" : plain;
    };
  }

  /**
   * The name of a Greek letter's LaTeX command. pdfLaTeX fails on a literal Greek letter, and
   * settings are often named by one.
   */
  private static String greek(int letter) {
    String name =
        Character.getName(letter)
            .replaceFirst(".* ", "")
            .toLowerCase(Locale.ROOT)
            .replace("lamda", "lambda");
    return Character.isUpperCase(letter) ? Formatting.capital(name) : name;
  }
}
