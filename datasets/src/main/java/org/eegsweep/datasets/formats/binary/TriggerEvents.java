package org.eegsweep.datasets.formats.binary;

import java.util.ArrayList;
import java.util.List;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;
import org.eegsweep.datasets.recording.Units;

/** The events of a trigger channel: each change of its low 16 bits to a code other than 0. */
final class TriggerEvents {
  private TriggerEvents() {}

  static List<Header.Event> of(
      DataRecords records, SignalLayout signal, double rate, List<Header.Segment> segments) {
    float[] values = records.read(List.of(signal))[0];
    // Undo the scaling to µV: a trigger code is not a voltage, whatever unit the header gives.
    double unit = signal.type() == SampleType.INT24 ? 1 : Units.microvolts(signal.unit()).orElse(1);
    List<Header.Event> events = new ArrayList<>();
    int first = 0;
    long last = Math.round(values[0] / unit) & 0xFFFF;
    for (Header.Segment segment : segments) {
      int end = (int) Math.min(values.length, first + Math.round(segment.duration() * rate));
      for (int i = first; i < end; i++) {
        long code = Math.round(values[i] / unit) & 0xFFFF;
        if (code != last && code != 0) {
          events.add(new Header.Event(segment.onset() + (i - first) / rate, Long.toString(code)));
          ReadLimits.check(records.file(), events.size(), ReadLimits.EVENTS, "events");
        }
        last = code;
      }
      first = end;
    }
    return events;
  }
}
