package org.eegsweep.datasets.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.DataFile;

/**
 * A table's delimiter, decimal mark and header, detected from its first lines.
 *
 * @param preamble the comments and titles above the rows
 * @param names the column names; empty if there is no header
 * @param units the units from a row below the names, if there is one
 * @param firstLine the number of the first line that may hold samples
 * @param rows the first data rows, split into cells
 */
record CsvDialect(
    char delimiter,
    DecimalMark decimal,
    List<String> preamble,
    List<String> names,
    List<String> units,
    int firstLine,
    List<List<String>> rows) {
  private static final int SAMPLE_LINES = 300;
  private static final int SAMPLE_CHARS = 1 << 19;

  /**
   * Candidate delimiters, in tie-breaking order: {@code 1,5;2,5} has two numbers whether it is
   * split at semicolons or at commas.
   */
  private static final List<Character> DELIMITERS = List.of('\t', ';', ',', '|', ' ');

  private static final Pattern COMMENT =
      Pattern.compile("[ \"]*+(?!" + DecimalMark.SHEET_ERROR + ")(#|%|//)");
  private static final Pattern UNIT = Pattern.compile("(?i)[(\\[]?([nuµμm]?[Vs]|sec|g|-|)[)\\]]?");

  static CsvDialect of(DataFile file) {
    List<LineReader.Line> lines = new ArrayList<>();
    long[] chars = {0};
    LineReader.scan(
        file,
        line -> {
          if (!line.text().chars().allMatch(c -> " \t,;|\"".indexOf(c) >= 0)) {
            lines.add(line);
            chars[0] += line.text().length();
          }
          return lines.size() < SAMPLE_LINES && chars[0] < SAMPLE_CHARS;
        });
    char delimiter = delimiter(lines.stream().map(LineReader.Line::text).toList());
    List<List<String>> split =
        lines.stream().map(l -> FieldSplitter.split(l.text(), delimiter)).toList();
    boolean[] data = new boolean[lines.size()];
    IntStream.range(0, data.length)
        .forEach(i -> data[i] = !isComment(lines.get(i).text()) && isRow(split.get(i)));
    int[] widths =
        IntStream.range(0, data.length)
            .filter(i -> data[i])
            .map(i -> filled(split.get(i)))
            .sorted()
            .toArray();
    if (widths.length == 0) {
      throw file.damaged("it has no rows of numbers");
    }
    int width = widths[widths.length / 2];
    int full = 0;
    while (!data[full] || 2 * filled(split.get(full)) <= width) {
      full++;
    }
    // The header is the nearest line above with a name for most columns; titles have few.
    int first = full;
    List<String> names = List.of();
    List<String> units = List.of();
    for (int i = full - 1; i >= 0 && names.isEmpty(); i--) {
      List<String> cells = heading(lines.get(i).text(), delimiter, split.get(full).size());
      if (data[i] || cells.isEmpty()) {
        continue;
      }
      if (units.isEmpty() && i > 0 && cells.stream().allMatch(UNIT.asMatchPredicate())) {
        units = cells;
        first = i + 1;
      } else if (2 * filled(cells) > width && cells.stream().anyMatch(CsvDialect::isText)) {
        names = cells;
        first = units.isEmpty() ? i + 1 : first;
      }
    }
    if (names.isEmpty() && namesByNumber(split.get(full))) {
      names = split.get(full);
      first = full + 1;
    }
    while (names.isEmpty() && first > 0 && data[first - 1]) {
      first--;
    }
    List<List<String>> rows =
        IntStream.range(first, data.length).filter(i -> data[i]).mapToObj(split::get).toList();
    return new CsvDialect(
        delimiter,
        decimal(file, rows, delimiter),
        lines.subList(0, first).stream().map(LineReader.Line::text).toList(),
        names,
        units,
        first == 0 ? 1 : lines.get(first - 1).number() + 1,
        rows);
  }

  /** Whether at least two of these lines, and at least a third, are rows of numbers. */
  static boolean isTable(List<String> lines) {
    List<String> content =
        lines.stream().filter(l -> !l.isBlank() && !isComment(l)).limit(60).toList();
    char delimiter = delimiter(content);
    long rows =
        content.stream().filter(line -> isRow(FieldSplitter.split(line, delimiter))).count();
    return rows >= 2 && 3 * rows >= content.size();
  }

  boolean isOpenBci() {
    return preamble.stream().anyMatch(line -> line.contains("%OpenBCI"));
  }

  static boolean isComment(String line) {
    return !line.isEmpty() && line.charAt(0) < '0' && COMMENT.matcher(line).lookingAt();
  }

  private static char delimiter(List<String> lines) {
    char best = ',';
    long most = 0;
    for (char delimiter : DELIMITERS) {
      long numbers =
          lines.stream()
              .filter(line -> !isComment(line))
              .map(line -> FieldSplitter.split(line, delimiter))
              .filter(CsvDialect::isRow)
              .limit(40)
              .mapToLong(cells -> cells.stream().filter(DecimalMark::isNumber).count())
              .sum();
      if (numbers > most) {
        best = delimiter;
        most = numbers;
      }
    }
    return best;
  }

  /**
   * Splits a candidate header line. NumPy writes its header as a comment, which is distinguished
   * from other comments by its number of cells.
   */
  private static List<String> heading(String line, char delimiter, int columns) {
    if (!isComment(line)) {
      return FieldSplitter.split(line, delimiter);
    }
    List<String> cells = FieldSplitter.split(COMMENT.matcher(line).replaceFirst(""), delimiter);
    return cells.size() == columns && !line.contains("=") && !line.contains(": ")
        ? cells
        : List.of();
  }

  /** Whether a header numbers its columns, as in {@code 0,1,2} (pandas) or {@code time,1,2}. */
  private static boolean namesByNumber(List<String> cells) {
    int skipped = cells.get(0).isEmpty() || isText(cells.get(0)) ? 1 : 0;
    List<String> named = cells.subList(skipped, cells.size());
    int first = skipped == 1 && named.indexOf("1") == 0 ? 1 : 0;
    return named.size() > 1
        && IntStream.range(0, named.size())
            .allMatch(i -> named.get(i).equals(Integer.toString(first + i)));
  }

  private static boolean isRow(List<String> cells) {
    long text = cells.stream().filter(CsvDialect::isText).count();
    return filled(cells) > 2 * text;
  }

  static boolean isText(String cell) {
    return DecimalMark.POINT.parse(cell) == DecimalMark.NONE
        && DecimalMark.COMMA.parse(cell) == DecimalMark.NONE
        && Double.isNaN(TimeOfDay.seconds(cell));
  }

  private static int filled(List<String> cells) {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  private static DecimalMark decimal(DataFile file, List<List<String>> rows, char delimiter) {
    List<String> numbers =
        rows.stream().flatMap(List::stream).filter(DecimalMark::isNumber).toList();
    Set<DecimalMark> shown = numbers.stream().map(DecimalMark::shownBy).collect(Collectors.toSet());
    Optional<String> comma = numbers.stream().filter(n -> n.contains(",")).findFirst();
    if (comma.isEmpty() && !shown.contains(DecimalMark.COMMA)) {
      return numbers.stream().anyMatch(n -> n.contains("."))
          ? DecimalMark.POINT
          : DecimalMark.EITHER;
    } else if (shown.contains(DecimalMark.POINT) != shown.contains(DecimalMark.COMMA)) {
      return shown.contains(DecimalMark.POINT) ? DecimalMark.POINT : DecimalMark.COMMA;
    } else if (delimiter == ';' && numbers.stream().noneMatch(n -> n.contains("."))) {
      return DecimalMark.COMMA;
    }
    throw new BadInput(
        ("Cannot tell the decimal mark of %s, which has the number %s."
                + " Save it with one mark, and no separator of thousands.")
            .formatted(file.name(), comma.orElse(numbers.get(0))));
  }
}
