package org.eegsweep.datasets.formats.xdf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.formats.binary.SampleType;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ForwardInput;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.LazyRecording;
import org.eegsweep.datasets.recording.ReadLimits;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.RecordingFormat;
import org.eegsweep.datasets.recording.Units;

/**
 * The Extensible Data Format of Lab Streaming Layer. One stream is the signal, and those that hold
 * markers give the events.
 */
public final class Xdf implements RecordingFormat {
  private static final int MAX_STREAMS = 1000;

  /** Stamps this many seconds from their line are more than a wireless link's jitter. */
  private static final double UNEVEN_SECONDS = 0.25;

  /** Streams come in any order, so their names decide a tie alike in every file. */
  private static final Comparator<StreamInfo> LARGEST_FIRST =
      Comparator.<StreamInfo>comparingDouble(info -> -info.rate() * info.channels().size())
          .thenComparing(StreamInfo::name);

  @Override
  public String name() {
    return "XDF";
  }

  @Override
  public boolean recognises(byte[] head) {
    return ForwardInput.starts(head, XdfChunks.MARK);
  }

  @Override
  public Recording open(DataFile file, ReadOptions options) {
    List<String> warnings = new ArrayList<>();
    Map<Integer, XdfStream> streams = streams(file, warnings);
    int id = signal(file, streams, options, warnings);
    StreamInfo info = Objects.requireNonNull(streams.get(id)).info();
    double[] times = Objects.requireNonNull(streams.get(id)).times();
    SampleClock clock = new SampleClock(times, info);
    ReadLimits.check(file, clock.segments().size(), ReadLimits.EVENTS, "gaps");
    double rate = ReadLimits.rate(file, clock.rate());
    if (rate != info.rate()) {
      warnings.add(
          "The stream %s of %s states %s Hz, but its time stamps give %s Hz, which is used."
              .formatted(info.name(), file.name(), info.rate(), (float) rate));
    }
    if (clock.jitter() > UNEVEN_SECONDS) {
      warnings.add(
          "The time stamps of %s are uneven by up to %s s, so it may have lost samples, and events may be off by as much."
              .formatted(file.name(), Math.rint(100 * clock.jitter()) / 100));
    }
    List<Header.Event> events = new ArrayList<>();
    Map<String, Supplier<List<Header.Event>>> fields = new LinkedHashMap<>();
    for (XdfStream stream : streams.values()) {
      if (!stream.values().isEmpty()) {
        IntFunction<List<Header.Event>> ofChannel = markers(stream, clock);
        events.addAll(ofChannel.apply(0));
        fields.putIfAbsent(stream.info().name(), () -> ofChannel.apply(0));
        List<Header.Channel> own = stream.info().channels();
        IntStream.range(0, own.size() > 1 ? own.size() : 0)
            .forEach(c -> fields.putIfAbsent(own.get(c).name(), () -> ofChannel.apply(c)));
      }
    }
    List<Header.Channel> channels =
        info.channels().stream()
            .map(
                channel -> new Header.Channel(channel.name(), channel.unit(), rate, channel.role()))
            .toList();
    int count = times.length;
    return new LazyRecording(
        new Header(file.name(), channels, clock.segments(), events, warnings),
        List.of(file.name()),
        chosen -> read(file, id, info, count, chosen),
        fields);
  }

  private static Map<Integer, XdfStream> streams(DataFile file, List<String> warnings) {
    Map<Integer, XdfStream> streams = new LinkedHashMap<>();
    Set<Integer> seen = new HashSet<>();
    boolean whole =
        XdfChunks.scan(
            file,
            (kind, id, content) -> {
              if (kind == XdfChunks.HEADER && seen.add(id)) {
                ReadLimits.check(file, seen.size(), MAX_STREAMS, "streams");
                StreamInfo.of(XdfChunks.text(content, content.remaining()))
                    .ifPresentOrElse(
                        info -> streams.put(id, new XdfStream(file, info)),
                        () ->
                            warnings.add(
                                "Stream %s of %s has no usable header, and is left out."
                                    .formatted(id, file.name())));
              } else if (!seen.contains(id)) {
                throw file.damaged("stream " + id + " has no header");
              } else if (streams.containsKey(id)) {
                streams.get(id).take(kind, content);
              }
            });
    if (!whole) {
      warnings.add(file.cutShort("its whole chunks"));
    }
    return streams;
  }

  /**
   * The stream that the spec names; else, of those of type EEG if there are any, that with the most
   * values.
   */
  private static int signal(
      DataFile file, Map<Integer, XdfStream> streams, ReadOptions options, List<String> warnings) {
    List<Map.Entry<Integer, XdfStream>> regular =
        streams.entrySet().stream()
            .filter(
                each ->
                    each.getValue().count() > 0
                        && each.getValue().info().rate() > 0
                        && !each.getValue().info().marks())
            .sorted(
                Map.Entry.comparingByValue(Comparator.comparing(XdfStream::info, LARGEST_FIRST)))
            .toList();
    Function<List<Map.Entry<Integer, XdfStream>>, String> names =
        some -> Labels.list(some.stream().map(each -> each.getValue().info().name()).toList());
    if (regular.isEmpty()) {
      throw file.damaged("none of its streams has numbers at a regular rate");
    }
    if (options.stream().isPresent()) {
      String wanted = options.stream().get();
      return regular.stream()
          .filter(each -> Labels.fold(each.getValue().info().name()).equals(Labels.fold(wanted)))
          .findFirst()
          .orElseThrow(
              () ->
                  new BadInput(
                          "Cannot find the stream %s in %s. Set stream to one of: %s."
                              .formatted(wanted, file.name(), names.apply(regular)))
                      .about("stream"))
          .getKey();
    }
    List<Map.Entry<Integer, XdfStream>> eeg =
        regular.stream()
            .filter(each -> each.getValue().info().type().matches("(?i)E[EX]G"))
            .toList();
    List<Map.Entry<Integer, XdfStream>> likely = eeg.isEmpty() ? regular : eeg;
    if (likely.size() > 1) {
      warnings.add(
          "Of the streams %s, the first is read. Set stream to choose another."
              .formatted(names.apply(likely)));
    }
    return likely.get(0).getKey();
  }

  /**
   * For each of a marker stream's channels, its events. An event's alias has the stream's name as
   * its type.
   */
  private static IntFunction<List<Header.Event>> markers(XdfStream stream, SampleClock signal) {
    double[] times = stream.times();
    StreamInfo info = stream.info();
    // A stream of strings may state a rate that it does not keep, so only numbers are evened out.
    IntToDoubleFunction time =
        info.rate() > 0 && info.format().isPresent()
            ? new SampleClock(times, info)::time
            : sample -> times[sample];
    return channel ->
        stream.values().entrySet().stream()
            .filter(
                sample ->
                    sample.getKey() < times.length && !sample.getValue().get(channel).isEmpty())
            .map(
                sample ->
                    new Header.Event(
                        signal.onset(time.applyAsDouble(sample.getKey())),
                        sample.getValue().get(channel),
                        0,
                        false,
                        info.name() + "/" + sample.getValue().get(channel)))
            .toList();
  }

  private static float[][] read(DataFile file, int id, StreamInfo info, int count, int[] chosen) {
    float[][] out = new float[chosen.length][count];
    SampleType type = info.format().orElseThrow();
    double[] gains =
        IntStream.of(chosen)
            .mapToDouble(c -> Units.microvolts(info.channels().get(c).unit()).orElse(1))
            .toArray();
    int[] done = {0};
    XdfChunks.scan(
        file,
        (kind, stream, content) -> {
          if (kind == XdfChunks.SAMPLES && stream == id) {
            XdfChunks.samples(
                file,
                content,
                (stamp, bytes) -> {
                  int at = bytes.position();
                  XdfChunks.pass(bytes, (long) type.bytes() * info.channels().size());
                  for (int c = 0; c < chosen.length && done[0] < count; c++) {
                    float value =
                        (float) (type.at(bytes, at + chosen[c] * type.bytes()) * gains[c]);
                    out[c][done[0]] = Float.isInfinite(value) ? Float.NaN : value;
                  }
                  done[0]++;
                });
          }
        });
    return out;
  }
}
