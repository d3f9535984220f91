package org.eegsweep.datasets.formats.fif;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.datasets.formats.binary.SampleType;
import org.eegsweep.datasets.recording.ForwardInput;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;

/**
 * Continuous FIF data: buffers of whole samples, and annotations whose times count from the start
 * of the acquisition.
 */
final class FifRaw {
  /** A buffer's tag, and its first sample within the recording. */
  private record Buffer(FifTags part, FifTags.Tag tag, int first) {}

  private final FifInfo info;
  private final FifTags head;
  private final List<Buffer> buffers = new ArrayList<>();
  private long firstSample;
  private long samples;

  FifRaw(FifInfo info, List<FifTags> parts) {
    this.info = info;
    head = parts.get(0);
    parts.forEach(this::add);
    if (samples == 0) {
      throw head.file().damaged("it holds neither continuous data nor epochs");
    }
  }

  Header header() {
    List<Header.Event> events = annotations();
    // MNE marks where it has joined recordings, and filters each by itself.
    Set<Long> ends = new TreeSet<>(List.of(samples));
    events.stream()
        .filter(event -> event.label().equalsIgnoreCase("EDGE boundary"))
        .map(event -> Math.round(event.onset() * info.rate()))
        .filter(end -> end > 0 && end < samples)
        .forEach(ends::add);
    List<Header.Segment> segments = new ArrayList<>();
    long first = 0;
    for (long end : ends) {
      segments.add(new Header.Segment(first / info.rate(), (end - first) / info.rate()));
      first = end;
    }
    return new Header(head.file().name(), info.channels(), segments, events, info.warnings());
  }

  /** Samples that the acquisition skipped are NaN. */
  float[][] read(int[] channels) {
    float[][] out = new float[channels.length][(int) samples];
    Stream.of(out).forEach(signal -> Arrays.fill(signal, Float.NaN));
    buffers.stream()
        .collect(Collectors.groupingBy(Buffer::part))
        .forEach(
            (part, own) ->
                ForwardInput.read(
                    part.file(),
                    ByteOrder.BIG_ENDIAN,
                    in -> {
                      for (Buffer buffer : own) {
                        in.skip(buffer.tag().at() - in.position());
                        decode(in.take(buffer.tag().size()), buffer, channels, out);
                      }
                      return out;
                    }));
    return out;
  }

  private void decode(ByteBuffer bytes, Buffer buffer, int[] channels, float[][] out) {
    SampleType type = buffer.part().type(buffer.tag());
    int frame = type.bytes() * info.channels().size();
    for (int c = 0; c < channels.length; c++) {
      double gain = info.calibrations()[channels[c]] * info.ranges()[channels[c]];
      for (int i = 0; i < bytes.capacity() / frame; i++) {
        out[c][buffer.first() + i] =
            FifInfo.scaled(type.at(bytes, i * frame + channels[c] * type.bytes()), gain);
      }
    }
  }

  private void add(FifTags part) {
    long skipped = 0;
    long stored = buffers.stream().mapToLong(buffer -> buffer.tag().size()).sum();
    for (FifTags.Tag tag : part.in(FifTags.RAW_BLOCKS).toList()) {
      if (tag.kind() == FifTags.FIRST_SAMPLE && buffers.isEmpty()) {
        firstSample = (long) part.number(Optional.of(tag), "first sample");
      } else if (tag.kind() == FifTags.SKIP) {
        skipped =
            (long)
                Math.max(
                    0,
                    Math.min(ReadLimits.SAMPLES, part.number(Optional.of(tag), "skipped buffers")));
      } else if (tag.kind() == FifTags.BUFFER) {
        long length = tag.size() / (part.type(tag).bytes() * info.channels().size());
        // A skip counts in buffers. One before the first buffer only delays the start.
        firstSample += buffers.isEmpty() ? skipped * length : 0;
        samples += buffers.isEmpty() ? 0 : skipped * length;
        skipped = 0;
        stored += tag.size();
        ReadLimits.check(
            part.file(), (double) samples + length, ReadLimits.SAMPLES, "samples in a channel");
        if (samples * info.channels().size() > 64 * stored) {
          throw part.file().damaged("it skips far more than it holds");
        }
        buffers.add(new Buffer(part, tag, (int) samples));
        samples += length;
      }
    }
  }

  private List<Header.Event> annotations() {
    double[] onsets = head.numbers(FifTags.ANNOTATIONS_BLOCK, FifTags.ONSETS);
    double[] ends = head.numbers(FifTags.ANNOTATIONS_BLOCK, FifTags.ENDS);
    ReadLimits.check(head.file(), onsets.length, ReadLimits.EVENTS, "events");
    List<String> labels =
        head.find(FifTags.ANNOTATIONS_BLOCK, FifTags.TEXT)
            .map(FifTags.Tag::names)
            .orElse(List.of());
    if (onsets.length > 0 && (ends.length != onsets.length || labels.size() != onsets.length)) {
      throw head.file().damaged("its annotations' times and names differ in number");
    }
    double shift = shift();
    return IntStream.range(0, onsets.length)
        .filter(i -> Double.isFinite(onsets[i] + ends[i] + shift) && !labels.get(i).isBlank())
        .mapToObj(
            i ->
                new Header.Event(
                    onsets[i] + shift, labels.get(i), duration(onsets[i], ends[i]), false))
        .toList();
  }

  /**
   * Both ends are stored as floats, so a duration that is within their rounding of whole samples is
   * taken as that.
   */
  private double duration(double onset, double end) {
    double whole = Math.rint((end - onset) * info.rate()) / info.rate();
    return Math.max(
        0, Math.abs(end - onset - whole) <= 2 * Math.ulp((float) end) ? whole : end - onset);
  }

  /**
   * From an annotation's stored time to seconds from the first sample. Annotations with no date, in
   * a file with one, count from there already.
   */
  private double shift() {
    OptionalDouble recorded = date(FifTags.INFO_BLOCK);
    OptionalDouble annotated = date(FifTags.ANNOTATIONS_BLOCK);
    if (recorded.isPresent() && annotated.isEmpty()) {
      return 0;
    }
    return (recorded.isPresent() ? annotated.getAsDouble() - recorded.getAsDouble() : 0)
        - firstSample / info.rate();
  }

  /** A date is seconds and microseconds. MNE writes 0 and the largest integer for none. */
  private OptionalDouble date(int block) {
    double[] parts = head.numbers(block, FifTags.DATE);
    double micros = parts.length > 1 ? parts[1] : 0;
    return parts.length == 0 || micros == Integer.MAX_VALUE
        ? OptionalDouble.empty()
        : OptionalDouble.of(parts[0] + micros / 1e6);
  }
}
