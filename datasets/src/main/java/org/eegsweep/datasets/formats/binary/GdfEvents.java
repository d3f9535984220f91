package org.eegsweep.datasets.formats.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;

/**
 * Reads the event table after a GDF file's records: a mode, a count and a rate, then all positions
 * and all codes. Modes 3 and 7 continue with all channels and all durations; 5 and 7 end with time
 * stamps.
 */
final class GdfEvents {
  private static final int HEAD = 8;

  /**
   * From this version on, a three-byte count precedes a four-byte rate. Earlier versions have a
   * three-byte rate and then a four-byte count.
   */
  private static final double COUNT_FIRST = 1.94;

  private GdfEvents() {}

  /** The events within the recording; {@code fallback} is their rate if the table gives none. */
  static List<Header.Event> of(GdfLayout layout, double fallback) {
    DataFile file = layout.records().file();
    long start = layout.records().end();
    if (!layout.closed() || file.size() == start) {
      return List.of();
    }
    if (file.size() < start + HEAD) {
      return cutShort(layout);
    }
    ByteBuffer head = read(file, start, HEAD);
    int mode = head.get(0);
    boolean countFirst = layout.version() >= COUNT_FIRST;
    double three = SampleType.UINT24.at(head, 1);
    long claimed = (long) (countFirst ? three : SampleType.UINT32.at(head, 4));
    if (claimed == 0) {
      return List.of();
    }
    if (mode != 1 && mode != 3 && mode != 5 && mode != 7) {
      throw file.damaged("its event table has the unknown mode " + mode);
    }
    ReadLimits.check(file, (double) claimed, ReadLimits.EVENTS, "events");
    int count = (int) claimed;
    double given = countFirst ? head.getFloat(4) : three;
    double rate = given == 0 || Double.isNaN(given) ? fallback : ReadLimits.rate(file, given);
    // The table's rate is rounded: to a float, or in older versions to an integer.
    rate = Math.abs(rate - fallback) < (countFirst ? 1e-6 * rate : 1) ? fallback : rate;
    if (file.size() < start + HEAD + 6L * count) {
      return cutShort(layout);
    }
    boolean durations = (mode & 2) != 0;
    if (durations && file.size() < start + HEAD + 12L * count) {
      layout.warnings().add(file.cutShort("its signal, and its events without their durations,"));
      durations = false;
    }
    ByteBuffer table = read(file, start + HEAD, count * (durations ? 12 : 6));
    double seconds = layout.records().count() * layout.duration();
    List<Header.Event> events = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double onset = (SampleType.UINT32.at(table, 4 * i) - 1) / rate;
      String code = Integer.toString(table.getChar(4 * count + 2 * i));
      double samples = durations ? SampleType.UINT32.at(table, 8 * count + 4 * i) : 0;
      if (onset >= 0 && onset <= seconds) {
        events.add(new Header.Event(onset, code, samples > 1 ? samples / rate : 0, false));
      }
    }
    if (events.size() < count) {
      layout
          .warnings()
          .add(
              "Events left out for lying outside %s: %s."
                  .formatted(file.name(), count - events.size()));
    }
    return events;
  }

  /**
   * The codes follow all positions, so a table that ends among those has no whole event to rely on.
   */
  private static List<Header.Event> cutShort(GdfLayout layout) {
    layout.warnings().add(layout.records().file().cutShort("its records, and none of its events,"));
    return List.of();
  }

  private static ByteBuffer read(DataFile file, long start, int length) {
    return file.read(
        in -> {
          byte[] bytes = new byte[length];
          in.readFully(start, bytes);
          return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        });
  }
}
