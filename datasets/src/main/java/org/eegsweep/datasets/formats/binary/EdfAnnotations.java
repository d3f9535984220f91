package org.eegsweep.datasets.formats.binary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eegsweep.core.TextDecoder;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;

/**
 * The events and gaps of an EDF+ file. Each record holds time-stamped annotation lists (TALs) of
 * the form {@code +onset [21 duration] 20 text 20 … 0}, and its first list, whose text is empty,
 * says when the record starts.
 */
final class EdfAnnotations {
  private static final Pattern ONSET = Pattern.compile("[-+]?\\d{1,12}(\\.\\d*)?");

  /**
   * Where a second list follows a record's time with no NUL between them, as some clinical
   * recorders write it.
   */
  private static final Pattern UNPARTED =
      Pattern.compile("(?<=\u0014\u0014)(?=[-+]\\d[\\d.,]*(\u0015[\\d.,]*)?\u0014[^\u0014])");

  private final EdfLayout layout;
  private final double tolerance;
  private final List<Header.Event> events = new ArrayList<>();
  private final List<Header.Segment> closed = new ArrayList<>();

  /** The start time of the first record, which is subtracted from all onsets. */
  private double origin;

  private double segmentOnset;
  private int segmentRecord;

  EdfAnnotations(EdfLayout layout) {
    this.layout = layout;
    List<SignalLayout> signals = layout.signals();
    // The tolerance is half a sample, because start times are written with few digits.
    int most =
        signals.stream()
            .mapToInt(s -> EdfLayout.annotations(s) ? 1 : s.samples())
            .reduce(1, Math::max);
    tolerance = layout.duration() / most / 2;
    List<SignalLayout> lists = signals.stream().filter(EdfLayout::annotations).toList();
    layout
        .records()
        .scan(
            lists,
            (record, index, buffer, at) -> {
              byte[] bytes = new byte[lists.get(index).end() - lists.get(index).offset()];
              buffer.get(at, bytes);
              parse(record, index, bytes);
            });
  }

  List<Header.Event> events() {
    return events;
  }

  List<Header.Segment> segments() {
    return Stream.concat(closed.stream(), Stream.of(segmentUpTo(layout.records().count())))
        .toList();
  }

  private void parse(int record, int index, byte[] bytes) {
    int start = 0;
    while (start < bytes.length) {
      int end = start;
      while (end < bytes.length && bytes[end] != 0) {
        end++;
      }
      if (end > start) {
        String text = TextDecoder.decode(Arrays.copyOfRange(bytes, start, end));
        boolean keepsTime = index == 0 && start == 0;
        for (String list : UNPARTED.split(text, 2)) {
          list(keepsTime ? record : -1, list.split("\u0014", -1));
          keepsTime = false;
        }
      }
      start = end + 1;
    }
  }

  /** Reads one list; {@code record} is the record whose start it may give, or -1. */
  private void list(int record, String[] parts) {
    String[] times = parts[0].replace(',', '.').split("\u0015", -1);
    if (parts.length < 2) {
      return;
    }
    if (!ONSET.matcher(times[0].strip()).matches()) {
      String warning =
          "Annotations of " + layout.file().name() + " that have no time are left out.";
      if (!layout.warnings().contains(warning)) {
        layout.warnings().add(warning);
      }
      return;
    }
    double onset = Double.parseDouble(times[0]);
    double duration =
        times.length > 1 && ONSET.matcher(times[1].strip()).matches()
            ? Math.max(0, Double.parseDouble(times[1]))
            : 0;
    if (record >= 0 && parts[1].isEmpty()) {
      recordStarts(record, onset);
    }
    Stream.of(parts)
        .skip(1)
        .filter(text -> !text.isBlank())
        .forEach(text -> add(onset, text.strip(), duration));
  }

  private void add(double onset, String label, double duration) {
    if (events.size() == ReadLimits.EVENTS) {
      throw layout.file().damaged("it has more than " + ReadLimits.EVENTS + " annotations");
    }
    events.add(new Header.Event(onset - origin, label, duration, false));
  }

  private void recordStarts(int record, double time) {
    if (record == 0) {
      origin = time;
    } else if (layout.discontinuous() && layout.duration() > 0) {
      Header.Segment current = segmentUpTo(record);
      double gap = time - origin - current.onset() - current.duration();
      if (gap < -tolerance) {
        throw layout.file().damaged("record " + (record + 1) + " starts before the last one ends");
      } else if (gap > tolerance) {
        closed.add(current);
        segmentOnset = time - origin;
        segmentRecord = record;
      }
    }
  }

  private Header.Segment segmentUpTo(int record) {
    return new Header.Segment(segmentOnset, (record - segmentRecord) * layout.duration());
  }
}
