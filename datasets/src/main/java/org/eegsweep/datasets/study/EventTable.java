package org.eegsweep.datasets.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.events.BadSpans;
import org.eegsweep.datasets.formats.CommonRules;
import org.eegsweep.datasets.formats.text.DecimalMark;
import org.eegsweep.datasets.formats.text.SidecarTable;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;

/** Events in a table beside a recording: a row for each, with its onset and its label. */
final class EventTable {
  private static final List<String> ONSETS =
      List.of(
          "onset", "start", "time", "start time", "onset time", "seconds", "begin", "timestamp");
  private static final String[] SAMPLES = {
    "sample", "samples", "onset sample", "sample index", "start sample"
  };
  private static final List<String> LABELS =
      List.of(
          "trial_type",
          "value",
          "label",
          "event",
          "description",
          "class",
          "condition",
          "marker",
          "annotation",
          "stage",
          "type",
          "event type",
          "event name",
          "name",
          "code",
          "event id",
          "trigger",
          "stimulus");

  private static final Pattern UNIT = Pattern.compile("[(\\[]?(m?s|sec|seconds|-|)[)\\]]?");

  /** A column of times, with the seconds in its unit. */
  private record Times(int column, double unit) {}

  private final SidecarTable table;
  private final Times onsets;
  private final Times durations;
  private final Times ends;

  EventTable(SidecarTable written, double rate) {
    table = headed(withUnits(written));
    Times seconds = times(ONSETS);
    onsets = seconds.column() >= 0 ? seconds : new Times(table.column(SAMPLES), 1 / rate);
    if (onsets.column() < 0) {
      throw new BadInput(
          "Cannot find the events' times in %s, whose columns are: %s. Name one onset, in seconds, or sample."
              .formatted(table.file().name(), Labels.list(table.columns())));
    }
    durations = times(List.of("duration", "length"));
    ends = times(List.of("end", "stop", "end time", "offset"));
  }

  /**
   * Whether a table lists events, and is no recording with a column of time stamps and one of
   * markers.
   */
  static boolean isOne(SidecarTable table) {
    return (table.column("onset", "onset s", "onset ms", "start") >= 0
            || (table.columns().size() <= 3 && table.column("time", "time s", "sample") >= 0))
        && table.column(LABELS.toArray(String[]::new)) >= 0;
  }

  /**
   * The recording with this table's events in place of its own, and each further column as a field.
   */
  Recording replaceEventsOf(Recording recording, ReadOptions options) {
    Map<String, Supplier<List<Header.Event>>> fields = new LinkedHashMap<>();
    List<Integer> others =
        IntStream.range(0, table.columns().size())
            .filter(
                c ->
                    c != onsets.column()
                        && c != durations.column()
                        && c != ends.column()
                        && !table.columns().get(c).isEmpty())
            .boxed()
            .toList();
    others.forEach(column -> fields.putIfAbsent(table.columns().get(column), () -> events(column)));
    List<Integer> usual = LABELS.stream().map(table::column).filter(column -> column >= 0).toList();
    List<List<Header.Event>> choices =
        (usual.isEmpty() && others.size() == 1 ? others : usual)
            .stream().map(this::events).toList();
    if (choices.isEmpty() && !table.rows().isEmpty() && options.markers().isEmpty()) {
      if (others.isEmpty()) {
        table.require("label");
      }
      throw new BadInput(
              "Cannot tell which column of %s names the events. Set markers to one of: %s."
                  .formatted(table.file().name(), Labels.list(fields.keySet())))
          .about("markers");
    }
    // The first column that has an event of the spec is taken, or else the first that has any.
    List<Header.Event> events =
        choices.stream()
            .max(
                Comparator.comparingInt(
                    choice ->
                        choice.stream().map(Header.Event::label).distinct().anyMatch(options::names)
                            ? 2
                            : choice.isEmpty() ? 0 : 1))
            .orElse(List.of());
    Header header =
        recording
            .header()
            .plusBadSpans(BadSpans.among(choices.isEmpty() ? List.of() : choices.get(0), options));
    long timeless = table.rows().stream().filter(row -> Double.isNaN(seconds(row, onsets))).count();
    if (timeless > 0) {
      header =
          header.plusWarnings(
              List.of(
                  "Events left out for having no onset in %s: %s."
                      .formatted(table.file().name(), timeless)));
    }
    return CommonRules.replaceEvents(recording.with(header), events, options)
        .withFields(fields)
        .plusFile(table.file());
  }

  private List<Header.Event> events(int column) {
    List<Header.Event> events = new ArrayList<>();
    for (List<String> row : table.rows()) {
      double onset = seconds(row, onsets);
      if (onset == DecimalMark.NONE) {
        throw new BadInput(
            "Cannot read %s: the onset \"%s\" is no number. Give seconds from the recording's start."
                .formatted(table.file().name(), SidecarTable.cell(row, onsets.column())));
      }
      double duration =
          durations.column() >= 0 ? seconds(row, durations) : seconds(row, ends) - onset;
      if (!Double.isNaN(onset) && !SidecarTable.label(row, column).isEmpty()) {
        events.add(
            new Header.Event(
                onset,
                SidecarTable.label(row, column),
                Double.isFinite(duration) ? Math.max(0, duration) : 0,
                false));
      }
    }
    return events;
  }

  private static double seconds(List<String> row, Times times) {
    return DecimalMark.EITHER.parse(SidecarTable.cell(row, times.column())) * times.unit();
  }

  private Times times(List<String> names) {
    int seconds =
        table.column(
            names.stream()
                .flatMap(name -> Stream.of(name, name + " s", name + " sec", name + " seconds"))
                .toArray(String[]::new));
    return seconds >= 0
        ? new Times(seconds, 1)
        : new Times(
            table.column(names.stream().map(name -> name + " ms").toArray(String[]::new)), 1e-3);
  }

  /** Joins a row of units, if one follows the header, to the columns' names. */
  private static SidecarTable withUnits(SidecarTable table) {
    List<String> units = table.rows().isEmpty() ? List.of("none") : table.rows().get(0);
    if (!units.stream().allMatch(UNIT.asMatchPredicate())) {
      return table;
    }
    return new SidecarTable(
        table.file(),
        IntStream.range(0, table.columns().size())
            .mapToObj(
                c ->
                    table.columns().get(c)
                        + (SidecarTable.cell(units, c).contains("ms") ? " ms" : ""))
            .toList(),
        table.rows().subList(1, table.rows().size()));
  }

  /** A table with no header has the onset, perhaps the duration, and a label that is no number. */
  private static SidecarTable headed(SidecarTable table) {
    List<String> first = table.columns();
    if (first.size() < 2
        || first.size() > 3
        || !Double.isFinite(DecimalMark.EITHER.parse(first.get(0)))
        || Double.isFinite(DecimalMark.EITHER.parse(first.get(first.size() - 1)))) {
      return table;
    }
    return new SidecarTable(
        table.file(),
        first.size() == 2 ? List.of("onset", "label") : List.of("onset", "duration", "label"),
        Stream.concat(Stream.of(first), table.rows().stream()).toList());
  }
}
