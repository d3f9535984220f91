package org.eegsweep.datasets.formats.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ReadLimits;

/**
 * A small table that describes recordings: their events, channels or subjects. Its delimiter is
 * detected, and column names match whatever their case and spacing.
 *
 * @param columns the first row
 */
public record SidecarTable(DataFile file, List<String> columns, List<List<String>> rows) {
  private static final int MAX_BYTES = 1 << 26;
  private static final int LINES_SEEN = 50;
  private static final List<Character> DELIMITERS = List.of('\t', ';', ',', '|');

  /** A comment that names the columns, as MNE and NumPy write it. */
  private static final Pattern COMMENTED_HEADER =
      Pattern.compile("(?i)# ?(onset|time|sample)\\w*\\s*[,;\t ].*");

  public static SidecarTable read(DataFile file) {
    ReadLimits.check(file, (double) file.size(), MAX_BYTES, "bytes");
    if (!LineReader.isText(file.head(1024))) {
      throw new BadInput(
          "Cannot read %s: it is no table in plain text. Save it as CSV or TSV."
              .formatted(file.name()));
    }
    List<String> lines = lines(file);
    char delimiter = delimiter(lines.subList(0, Math.min(lines.size(), LINES_SEEN)));
    List<List<String>> rows =
        lines.stream()
            .map(line -> FieldSplitter.split(line, delimiter))
            .filter(row -> filled(row) > 0)
            .toList();
    if (rows.isEmpty()) {
      throw file.damaged("it is empty");
    }
    // Titles above the table fill few of its cells.
    long width =
        rows.stream().limit(LINES_SEEN).mapToLong(SidecarTable::filled).max().orElseThrow();
    int header =
        IntStream.range(0, rows.size())
            .filter(i -> 2 * filled(rows.get(i)) > width)
            .findFirst()
            .orElseThrow();
    List<String> columns = rows.get(header);
    for (List<String> row : rows.subList(header, rows.size())) {
      if (row.size() > columns.size()
          && delimiter != '\t'
          && filled(row.subList(columns.size(), row.size())) > 0) {
        throw new BadInput(
            "Cannot read %s: the row \"%s\" has more cells than the table has columns. Quote a cell that contains the delimiter."
                .formatted(file.name(), Labels.list(row)));
      }
    }
    return new SidecarTable(file, columns, rows.subList(header + 1, rows.size()));
  }

  /**
   * The index of the first column that has the first of these names, or else the next; -1 if none
   * has any.
   */
  public int column(String... names) {
    List<String> folded = columns.stream().map(SidecarTable::fold).toList();
    return Stream.of(names)
        .mapToInt(name -> folded.indexOf(fold(name)))
        .filter(index -> index >= 0)
        .findFirst()
        .orElse(-1);
  }

  public int require(String name) {
    if (column(name) < 0) {
      throw new BadInput(
          "Cannot find the column %s in %s. Its columns are: %s."
              .formatted(name, file.name(), Labels.list(columns)));
    }
    return column(name);
  }

  /** A cell's text; empty if it is missing or {@code n/a}. */
  public static String cell(List<String> row, int column) {
    String cell = RowScanner.cell(row, column);
    return cell.equalsIgnoreCase("n/a") ? "" : cell;
  }

  /**
   * A cell as a class or an event. pandas and R have their own words for a missing value, and write
   * the code 1 as 1.0 beside one.
   */
  public static String label(List<String> row, int column) {
    String cell = cell(row, column);
    return cell.matches("NA|NaN|nan|<NA>|#N/A") ? "" : cell.replaceFirst("^(\\d+)[.,]0+$", "$1");
  }

  private static String fold(String name) {
    return Labels.fold(name).replaceAll("[-_.()\\[\\]]", "");
  }

  /** The lines that are neither blank nor comments. A line break within quotes joins two. */
  private static List<String> lines(DataFile file) {
    List<String> lines = new ArrayList<>();
    StringBuilder open = new StringBuilder();
    LineReader.scan(
        file,
        line -> {
          String text =
              lines.isEmpty() && COMMENTED_HEADER.matcher(line.text()).matches()
                  ? line.text().substring(1)
                  : line.text();
          boolean odd = text.chars().filter(c -> c == '"').count() % 2 == 1;
          if (!open.isEmpty()) {
            open.append(' ').append(text);
            if (odd) {
              lines.add(open.toString());
              open.setLength(0);
            }
          } else if (odd
              && !isWholeRow(text, lines)
              && text.matches("(?s)(.*[\t;,|])? *\"([^\"]|\"\")*+")) {
            open.append(text);
          } else if (!text.isBlank()
              && !text.matches("(?is)\"?(#(?![\t;,|]|N/A)|```|sep=.\"?$).*")) {
            ReadLimits.check(file, lines.size(), ReadLimits.EVENTS, "rows");
            lines.add(text);
          }
          return true;
        });
    if (!open.isEmpty()) {
      throw file.damaged("a quoted cell is never closed");
    }
    return lines;
  }

  /** Whether a line has all of a TSV's cells, so that a quote in it is only text. */
  private static boolean isWholeRow(String text, List<String> earlier) {
    return !earlier.isEmpty()
        && text.contains("\t")
        && text.split("\t", -1).length == earlier.get(earlier.size() - 1).split("\t", -1).length;
  }

  /**
   * The delimiter that parts the most lines; of those that part all, the first, since a comma may
   * be a decimal mark.
   */
  private static char delimiter(List<String> lines) {
    ToDoubleFunction<Character> parted =
        delimiter ->
            lines.stream().filter(line -> FieldSplitter.split(line, delimiter).size() > 1).count();
    char best = DELIMITERS.stream().max(Comparator.comparingDouble(parted)).orElseThrow();
    return 2 * parted.applyAsDouble(best) >= lines.size() ? best : ' ';
  }

  private static long filled(List<String> row) {
    return row.stream().filter(cell -> !cell.isEmpty()).count();
  }
}
