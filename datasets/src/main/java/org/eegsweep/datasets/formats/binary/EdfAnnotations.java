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
        String[] parts =
            TextDecoder.decode(Arrays.copyOfRange(bytes, start, end)).split("\u0014", -1);
        String time = parts[0].split("\u0015", -1)[0].strip().replace(',', '.');
        if (parts.length > 1 && ONSET.matcher(time).matches()) {
          double onset = Double.parseDouble(time);
          if (index == 0 && start == 0 && parts[1].isEmpty()) {
            recordStarts(record, onset);
          }
          Stream.of(parts).skip(1).filter(t -> !t.isBlank()).forEach(t -> add(onset, t.strip()));
        } else if (parts.length > 1) {
          throw layout.file().damaged("an annotation in record " + (record + 1) + " has no time");
        }
      }
      start = end + 1;
    }
  }

  private void add(double onset, String label) {
    if (events.size() == ReadLimits.EVENTS) {
      throw layout.file().damaged("it has more than " + ReadLimits.EVENTS + " annotations");
    }
    events.add(new Header.Event(onset - origin, label));
  }

  private void recordStarts(int record, double time) {
    if (record == 0) {
      origin = time;
    } else if (layout.discontinuous()) {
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
