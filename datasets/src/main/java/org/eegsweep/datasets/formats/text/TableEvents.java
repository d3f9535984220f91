package org.eegsweep.datasets.formats.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eegsweep.datasets.events.Runs;
import org.eegsweep.datasets.events.TriggerDecoder;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;
import org.eegsweep.datasets.recording.ReadOptions;

/**
 * Collects a table's events row by row, and where its trials start. A marker that is held over
 * several rows is one event.
 */
final class TableEvents {
  /** Columns that name a class, and so are no port's lines. */
  private static final Pattern CLASSES =
      Pattern.compile("(?i)(label|class|annotation|condition|target|y).*");

  private static final Pattern CODE = Pattern.compile("\\d{1,15}");

  /** A cell's value, from {@code row} until the next mark. */
  private record Mark(int row, String label) {}

  /**
   * An event that is listed in its row, and not held.
   *
   * @param date its own time stamp, or NaN
   */
  private record Listed(int row, String label, double date, double duration) {}

  private final DataFile file;
  private final DecimalMark decimal;
  private final TableColumns columns;
  private final ReadOptions options;
  private final int dates;
  private final boolean zeroIsClass;
  private final List<Mark> marks = new ArrayList<>();
  private final List<Listed> listed = new ArrayList<>();
  private final List<Integer> trialStarts = new ArrayList<>();
  private String trial = "";
  private int rows;

  TableEvents(DataFile file, DecimalMark decimal, TableColumns columns, ReadOptions options) {
    this.file = file;
    this.decimal = decimal;
    this.columns = columns;
    this.options = options;
    dates = columns.names().indexOf(TableColumns.OPENVIBE_DATES);
    zeroIsClass = options.names("0");
  }

  void row(List<String> cells) {
    String own = RowScanner.cell(cells, columns.trial());
    boolean starts = rows == 0 || !own.equals(trial);
    String cell = RowScanner.cell(cells, columns.markers());
    if (dates >= 0) {
      listOpenVibe(cell, cells);
    } else {
      String label = label(cell);
      if (starts || !label.equals(marks.get(marks.size() - 1).label())) {
        marks.add(new Mark(rows, label));
      }
    }
    if (starts) {
      trialStarts.add(rows);
    }
    ReadLimits.check(file, marks.size() / 2.0 + listed.size(), ReadLimits.EVENTS, "events");
    trial = own;
    rows++;
  }

  /** Adds an event that precedes the next row. */
  void between(String label) {
    listed.add(new Listed(rows, label, Double.NaN, 0));
  }

  /**
   * The first row of each trial, if the table is cut into trials: it numbers several, and all rows
   * of each have one label.
   */
  Optional<List<Integer>> trials() {
    boolean labelled =
        columns.markers() < 0
            ? columns.time() < 0
            : marks.size() == trialStarts.size()
                && marks.stream().noneMatch(mark -> mark.label().isEmpty());
    return Optional.of(trialStarts).filter(starts -> starts.size() > 1 && labelled);
  }

  /** The label of each of the {@link #trials}; empty where there is none. */
  String labelOfTrial(int trial) {
    return trial < marks.size() ? marks.get(trial).label() : "";
  }

  /** {@code stamp} gives a row's time stamp, as the table has it. */
  List<Header.Event> events(TableTiming timing, IntToDoubleFunction stamp) {
    List<Header.Event> events = new ArrayList<>(isPort() ? decoded(timing) : held(timing));
    for (Listed event : listed) {
      double late =
          Double.isFinite(event.date())
              ? Math.rint((event.date() - stamp.applyAsDouble(event.row())) * timing.rate())
              : 0;
      events.add(
          new Header.Event(
              timing.onset(event.row()) + (Double.isFinite(late) ? late / timing.rate() : 0),
              event.label(),
              event.duration(),
              false));
    }
    return events;
  }

  private boolean isPort() {
    return trials().isEmpty()
        && !CLASSES.matcher(RowScanner.cell(columns.names(), columns.markers())).matches()
        && marks.stream()
            .allMatch(mark -> mark.label().isEmpty() || CODE.matcher(mark.label()).matches());
  }

  private List<Header.Event> decoded(TableTiming timing) {
    List<Runs.Run> runs = new ArrayList<>();
    for (int i = 0; i < marks.size(); i++) {
      Runs.Run run =
          new Runs.Run(marks.get(i).row(), end(i), Long.parseLong("0" + marks.get(i).label()));
      // A new trial number makes no new code of one that is held.
      boolean goesOn = !runs.isEmpty() && runs.get(runs.size() - 1).value() == run.value();
      runs.add(
          goesOn
              ? new Runs.Run(runs.remove(runs.size() - 1).first(), run.end(), run.value())
              : run);
    }
    // Where 0 is a class, an empty cell is still no event.
    return zeroIsClass
        ? held(timing)
        : new TriggerDecoder(runs, timing.rate(), options)
            .cues().stream()
                .map(cue -> cue.event(timing.onset(cue.sample()), timing.rate()))
                .toList();
  }

  private List<Header.Event> held(TableTiming timing) {
    List<Integer> events =
        IntStream.range(0, marks.size())
            .filter(
                i ->
                    !marks.get(i).label().isEmpty()
                        && (zeroIsClass || !marks.get(i).label().equals("0")))
            .boxed()
            .toList();
    boolean states =
        TriggerDecoder.areStates(
            events.stream().mapToLong(i -> end(i) - marks.get(i).row()).sum(), rows);
    return events.stream()
        .map(
            i ->
                new Header.Event(
                    timing.onset(marks.get(i).row()),
                    marks.get(i).label(),
                    states ? (end(i) - marks.get(i).row()) / timing.rate() : 0,
                    false))
        .toList();
  }

  private int end(int mark) {
    return mark + 1 < marks.size() ? marks.get(mark + 1).row() : rows;
  }

  /**
   * OpenViBE parts a row's events by colons, and gives each a date and a duration in the next two
   * columns.
   */
  private void listOpenVibe(String cell, List<String> cells) {
    List<String> ids = List.of(cell.split(":", -1));
    for (int i = 0; i < ids.size() && !cell.isEmpty(); i++) {
      double duration = part(cells, dates + 1, i);
      listed.add(
          new Listed(
              rows,
              label(ids.get(i).strip()),
              part(cells, dates, i),
              duration > 0 && Double.isFinite(duration) ? duration : 0));
    }
  }

  private static double part(List<String> cells, int column, int index) {
    return DecimalMark.EITHER.parse(
        RowScanner.cell(List.of(RowScanner.cell(cells, column).split(":", -1)), index));
  }

  /** A marker cell's label: a number in its canonical spelling, and empty for a missing value. */
  private String label(String cell) {
    double code = cell.equalsIgnoreCase("none") ? DecimalMark.NONE : decimal.parse(cell);
    if (code == DecimalMark.NONE) {
      return cell;
    }
    return Double.isNaN(code)
        ? ""
        : code == 0 ? "0" : BigDecimal.valueOf(code).stripTrailingZeros().toPlainString();
  }
}
