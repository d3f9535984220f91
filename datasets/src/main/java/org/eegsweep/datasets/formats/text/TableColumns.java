package org.eegsweep.datasets.formats.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.recording.ChannelRoles;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;
import org.eegsweep.datasets.recording.ReadOptions;

/**
 * The role of each column of a table.
 *
 * @param names the names of all columns
 * @param time the index of the time stamp column, or -1
 * @param markers the index of the event column, or -1
 * @param trial the index of the column of trial numbers, or -1
 */
record TableColumns(
    List<String> names, List<Column> signals, int time, int markers, int trial, Headset headset) {
  /** A column that is a channel. */
  record Column(int index, String name, String unit, Header.Role role) {}

  static final String OPENVIBE_DATES = "Event Date";

  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(\\w+[ _])?(time|time[ _]?stamps?|datetime)([ _:(\\[].*)?|t([ _]?[(\\[]?m?s[)\\]]?)?"
              + "|sec(ond)?s?");
  private static final Pattern MARKERS =
      Pattern.compile(
          "(?i)(markers?|events?|triggers?|trig|stim|stimulus|labels?|class|annotations?)"
              + "([ _]?(\\d+|channel|id|code|value))?|elements|status|STI ?014|MarkerValueInt|condition");
  private static final Pattern TRIAL =
      Pattern.compile("(?i)(trial|epoch)([ _.-]?(id|no|nr|num|number|index|idx|#))?");
  private static final Pattern COUNTER =
      Pattern.compile(
          "(?i)|unnamed: \\d+|(sample|package|packet)?[ _]?(index|counter|num|number)|samples?"
              + "|run|session|subject|id");
  private static final Pattern WITH_UNIT =
      Pattern.compile("(?i)(.+?)(?: ?[(\\[]|[ _])([nuµμm]?V)[)\\]]?");
  private static final Pattern CHANNEL_COUNT =
      Pattern.compile("(?i)Number of channels *= *(\\d{1,3})");

  static TableColumns of(
      DataFile file, CsvDialect dialect, ReadOptions options, List<String> warnings) {
    List<String> names = dialect.names().isEmpty() ? unnamed(dialect) : dialect.names();
    ReadLimits.check(file, names.size(), ReadLimits.CHANNELS, "columns");
    Headset headset = Headset.of(file, dialect, names);
    headset.note().ifPresent(warnings::add);
    int markers = markers(file, names, headset, options, warnings);
    int time = -1;
    List<Column> signals = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      List<String> cells = cells(dialect, i);
      if (i == markers
          || MARKERS.matcher(name).matches()
          || COUNTER.matcher(name).matches()
          || TRIAL.matcher(name).matches()) {
        continue;
      }
      if (TIME.matcher(name).matches()
          || headset.uses(i, Headset.Use.TIME)
          || (!cells.isEmpty() && !Double.isNaN(TimeOfDay.seconds(cells.get(0))))) {
        time = time < 0 ? i : time;
      } else if (2 * cells.stream().filter(CsvDialect::isText).count() <= cells.size()) {
        String unit = i < dialect.units().size() ? dialect.units().get(i) : "";
        unit = unit.replaceAll("[()\\[\\]]", "");
        Matcher both = WITH_UNIT.matcher(name);
        if (both.matches()) {
          name = both.group(1);
          unit = both.group(2);
        }
        Header.Role role =
            headset.roles().containsKey(i) ? Header.Role.OTHER : ChannelRoles.of(name, unit);
        boolean implied = unit.isEmpty() && role == Header.Role.EEG;
        signals.add(
            new Column(
                i,
                name,
                implied ? headset.unit() : unit,
                role == Header.Role.TRIGGER ? Header.Role.OTHER : role));
      }
    }
    if (signals.isEmpty()) {
      throw file.damaged("none of its columns holds a signal: " + Labels.list(names));
    }
    // OpenViBE's epochs are only the buffers in which it passed the signal on.
    int trial =
        IntStream.range(0, names.size())
            .filter(
                i ->
                    i != markers
                        && TRIAL.matcher(names.get(i)).matches()
                        && !names.contains(OPENVIBE_DATES))
            .findFirst()
            .orElse(-1);
    return new TableColumns(names, signals, time, markers, trial, headset);
  }

  /**
   * The minimum number of cells in a row. Recorders may omit the cells after the last electrode.
   */
  int needed() {
    return signals.stream()
        .filter(column -> column.role() == Header.Role.EEG)
        .mapToInt(column -> column.index() + 1)
        .reduce(1, Math::max);
  }

  private static List<String> cells(CsvDialect dialect, int column) {
    return dialect.rows().stream()
        .filter(row -> column < row.size() && !row.get(column).isEmpty())
        .map(row -> row.get(column))
        .toList();
  }

  private static int markers(
      DataFile file,
      List<String> names,
      Headset headset,
      ReadOptions options,
      List<String> warnings) {
    if (options.markers().isPresent()) {
      String wanted = Labels.of(options.markers().get());
      return IntStream.range(0, names.size())
          .filter(i -> options.takesMarkersFrom(names.get(i)))
          .findFirst()
          .orElseThrow(
              () ->
                  new BadInput(
                          "Cannot find the column %s in %s. Set markers to one of: %s."
                              .formatted(wanted, file.name(), Labels.list(names)))
                      .about("markers"));
    }
    // A condition often describes the whole recording, so any other column of events goes first.
    List<String> likely =
        IntStream.range(0, names.size())
            .filter(
                i ->
                    MARKERS.matcher(names.get(i)).matches()
                        || headset.uses(i, Headset.Use.MARKERS)
                        || ChannelRoles.of(names.get(i), "") == Header.Role.TRIGGER)
            .mapToObj(names::get)
            .sorted(
                Comparator.comparing(
                    name -> !MARKERS.matcher(name).matches() || name.equalsIgnoreCase("condition")))
            .toList();
    if (likely.size() > 1) {
      warnings.add(
          "Events are read from the first of the columns %s; set markers to choose another."
              .formatted(Labels.list(likely)));
    }
    return likely.isEmpty() ? -1 : names.indexOf(likely.get(0));
  }

  /** Without a header, columns are named by their number, or as newer OpenBCI files name them. */
  private static List<String> unnamed(CsvDialect dialect) {
    int width = dialect.rows().stream().mapToInt(List::size).max().orElse(0);
    while (width > 0 && cells(dialect, width - 1).isEmpty()) {
      width--;
    }
    List<String> names = new ArrayList<>();
    if (!dialect.isOpenBci()) {
      IntStream.rangeClosed(1, width).forEach(i -> names.add(Integer.toString(i)));
      if (width > 1 && rises(cells(dialect, 0), dialect.decimal())) {
        names.set(0, "index");
      }
      return names;
    }
    int stamps = 0;
    while (stamps < width - 1 && isStamp(cells(dialect, width - 1 - stamps))) {
      stamps++;
    }
    Matcher count = CHANNEL_COUNT.matcher(String.join("\n", dialect.preamble()));
    int channels = count.find() ? Integer.parseInt(count.group(1)) : width - stamps - 4;
    names.add("Sample Index");
    for (int i = 0; i < width - 1; i++) {
      names.add(
          i >= width - 1 - stamps
              ? "Timestamp"
              : i < channels ? "EXG Channel " + i : "Accel Channel " + (i - channels));
    }
    return names;
  }

  private static boolean isStamp(List<String> cells) {
    return !cells.isEmpty() && (cells.get(0).contains(":") || cells.get(0).matches("\\d{12,}"));
  }

  /**
   * Whether a column is strictly increasing, as time stamps and counters are and no signal is for
   * long.
   */
  private static boolean rises(List<String> cells, DecimalMark decimal) {
    return cells.size() >= 100
        && IntStream.range(1, cells.size())
            .allMatch(i -> decimal.parse(cells.get(i)) > decimal.parse(cells.get(i - 1)));
  }
}
