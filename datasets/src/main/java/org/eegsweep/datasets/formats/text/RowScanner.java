package org.eegsweep.datasets.formats.text;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;

/** Scans a table once, and passes each sample row to a {@link Visitor}. */
final class RowScanner {
  /** Receives a row's cells and signal values, which are valid only until the next row. */
  interface Visitor {
    void sample(int index, List<String> cells, double[] values);

    /** Receives a row that holds only an event, which precedes the next sample. */
    default void event(String label) {}
  }

  private static final int MAX_ROWS = 1 << 25;
  private static final int UNSEEN = -2;
  private static final int VARIES = -1;

  private final DataFile file;
  private final CsvDialect dialect;
  private final TableColumns columns;
  private final Visitor visitor;
  private final int needed;
  private final double[] values;
  private final Set<String> warnings = new LinkedHashSet<>();
  private int count;
  private boolean blank;

  // Properties shared by all rows so far, used to detect a truncated last line.
  private int fewestCells = Integer.MAX_VALUE;
  private int lastDecimals = UNSEEN;
  private boolean lastFilled = true;

  private RowScanner(DataFile file, CsvDialect dialect, TableColumns columns, Visitor visitor) {
    this.file = file;
    this.dialect = dialect;
    this.columns = columns;
    this.visitor = visitor;
    needed = columns.needed();
    values = new double[columns.signals().size()];
  }

  /** Visits all rows, and returns the warnings. */
  static Set<String> scan(
      DataFile file, CsvDialect dialect, TableColumns columns, Visitor visitor) {
    RowScanner rows = new RowScanner(file, dialect, columns, visitor);
    LineReader.scan(
        file,
        line -> {
          if (line.number() >= dialect.firstLine() && !CsvDialect.isComment(line.text())) {
            rows.take(line);
          }
          return true;
        });
    if (rows.count == 0) {
      throw file.damaged("it has no rows of numbers");
    }
    return rows.warnings;
  }

  static String cell(List<String> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  private void take(LineReader.Line line) {
    List<String> cells = FieldSplitter.split(line.text(), dialect.delimiter());
    if (cells.stream().allMatch(String::isEmpty)) {
      blank |= count > 0 && cells.size() > 1 && columns.time() < 0;
      return;
    }
    if (!line.ended() && count > 0 && isCutOff(cells)) {
      warnings.add("The last line of " + file.name() + " is cut off, and is not read.");
      return;
    }
    if (isMuseEvent(cells)) {
      visitor.event(cell(cells, columns.markers()));
      return;
    }
    checkWidth(line, cells);
    for (int c = 0; c < values.length; c++) {
      TableColumns.Column column = columns.signals().get(c);
      values[c] = dialect.decimal().parse(cell(cells, column.index()));
      if (values[c] == DecimalMark.NONE && column.role() == Header.Role.EEG) {
        String text = cell(cells, column.index());
        throw refuse(
            line,
            "\"%s\" in column %s is no number"
                .formatted(text.substring(0, Math.min(40, text.length())), column.name()),
            "Correct it, or empty the cell to mark a gap");
      }
    }
    if (blank) {
      warnings.add("Empty rows in " + file.name() + " are skipped; write NaN to mark a gap.");
      blank = false;
    }
    String last = cells.get(cells.size() - 1);
    fewestCells = Math.min(fewestCells, cells.size());
    lastFilled &= !last.isEmpty();
    lastDecimals =
        lastDecimals == UNSEEN || lastDecimals == decimals(last) ? decimals(last) : VARIES;
    ReadLimits.check(file, count + 1, MAX_ROWS, "rows");
    visitor.sample(count++, cells, values);
  }

  private void checkWidth(LineReader.Line line, List<String> cells) {
    int width = columns.names().size();
    if (cells.size() < needed
        || (cells.size() > width
            && !String.join("", cells.subList(width, cells.size())).isEmpty())) {
      throw refuse(
          line,
          "it has %s cells, and the table has %s columns".formatted(cells.size(), width),
          cells.size() > width && dialect.delimiter() == ','
              ? "If its numbers have decimal commas, save it with semicolons"
              : "Correct the line, or remove it");
    }
  }

  private boolean isCutOff(List<String> cells) {
    String last = cells.get(cells.size() - 1);
    if (cells.size() != fewestCells) {
      return cells.size() < fewestCells;
    }
    boolean signal = columns.signals().stream().anyMatch(c -> c.index() == cells.size() - 1);
    return (last.isEmpty() && lastFilled)
        || (signal && (decimals(last) < lastDecimals || last.matches("[-+]|.*[eE][-+]?|\".*")));
  }

  private static int decimals(String cell) {
    int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    return mark < 0 ? 0 : cell.length() - mark;
  }

  /** Muse Monitor writes blinks and button presses as separate rows, which are not samples. */
  private boolean isMuseEvent(List<String> cells) {
    return cell(columns.names(), columns.markers()).equals("Elements")
        && !cell(cells, columns.markers()).isEmpty()
        && columns.signals().stream().allMatch(column -> cell(cells, column.index()).isEmpty());
  }

  private BadInput refuse(LineReader.Line line, String problem, String remedy) {
    return new BadInput(
        "Cannot read line %s of %s: %s. %s."
            .formatted(line.number(), file.name(), problem, remedy));
  }
}
