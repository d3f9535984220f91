package org.eegsweep.datasets.formats.xdf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.eegsweep.datasets.formats.binary.SampleType;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ReadLimits;

/** Collects one stream's stamps and clock offsets and, if it holds events, its values. */
final class XdfStream {
  private static final int MAX_SAMPLES = 1 << 25;

  private final DataFile file;
  private final StreamInfo info;
  private final boolean marks;
  private final DoubleStream.Builder stamps = DoubleStream.builder();
  private final List<ClockOffsets.Offset> offsets = new ArrayList<>();

  /** The events' values, by the sample that has them. */
  private final Map<Integer, List<String>> values = new LinkedHashMap<>();

  private List<String> held = List.of();
  private long claimed = Long.MAX_VALUE;
  private double last;
  private int count;

  XdfStream(DataFile file, StreamInfo info) {
    this.file = file;
    this.info = info;
    marks = info.marks();
  }

  StreamInfo info() {
    return info;
  }

  int count() {
    return count;
  }

  Map<Integer, List<String>> values() {
    return values;
  }

  void take(int kind, ByteBuffer content) {
    if (kind == XdfChunks.SAMPLES) {
      XdfChunks.samples(file, content, this::sample);
    } else if (kind == XdfChunks.CLOCK_OFFSET) {
      ClockOffsets.Offset offset =
          new ClockOffsets.Offset(content.getDouble(), content.getDouble());
      ReadLimits.check(file, offsets.size(), ReadLimits.EVENTS, "clock offsets");
      if (isTime(offset.time()) && isTime(offset.value())) {
        offsets.add(offset);
      }
    } else if (kind == XdfChunks.FOOTER) {
      claimed = StreamInfo.countIn(XdfChunks.text(content, content.remaining())).orElse(claimed);
    }
  }

  /** The samples' times on the recorder's clock. Call it once, after the last chunk. */
  double[] times() {
    double[] times = stamps.build().toArray();
    // A stream that closes may leave a last sample and a last offset that are both garbage.
    boolean garbage = times.length > claimed && claimed > 0 && ClockOffsets.endsInGarbage(offsets);
    return ClockOffsets.synchronise(
        garbage ? Arrays.copyOf(times, (int) claimed) : times,
        garbage ? offsets.subList(0, offsets.size() - 1) : offsets);
  }

  private void sample(double stamp, ByteBuffer bytes) {
    last = Double.isNaN(stamp) ? last + (info.rate() > 0 ? 1 / info.rate() : 0) : stamp;
    if (!isTime(last)) {
      throw file.damaged("the stream %s has the time stamp %s".formatted(info.name(), last));
    }
    ReadLimits.check(file, count + 1, MAX_SAMPLES, "samples in a stream");
    stamps.add(last);
    if (marks) {
      List<String> own = info.channels().stream().map(unused -> value(bytes)).toList();
      // Numbers at a regular rate are a level, of which only a change to a code is an event.
      boolean level = info.rate() > 0 && info.format().isPresent();
      if (!level || (!own.equals(held) && !own.get(0).equals("0"))) {
        values.put(count, own);
      }
      ReadLimits.check(file, (double) values.size() * own.size(), ReadLimits.EVENTS, "events");
      held = own;
    } else {
      XdfChunks.pass(bytes, (long) info.format().orElseThrow().bytes() * info.channels().size());
    }
    count++;
  }

  private String value(ByteBuffer bytes) {
    if (info.format().isEmpty()) {
      return XdfChunks.text(bytes, XdfChunks.length(file, bytes)).strip();
    }
    SampleType type = info.format().get();
    int width = XdfChunks.pass(bytes, type.bytes());
    double value = type.at(bytes, bytes.position() - width);
    return value == Math.rint(value) && Math.abs(value) < 1e18
        ? Long.toString((long) value)
        : type == SampleType.FLOAT32 ? Float.toString((float) value) : Double.toString(value);
  }

  private static boolean isTime(double seconds) {
    return Math.abs(seconds) < 1e12;
  }
}
