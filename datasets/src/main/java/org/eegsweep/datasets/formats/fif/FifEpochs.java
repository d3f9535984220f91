package org.eegsweep.datasets.formats.fif;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eegsweep.datasets.common.Json;
import org.eegsweep.datasets.formats.binary.SampleType;
import org.eegsweep.datasets.recording.EpochedTimeline;
import org.eegsweep.datasets.recording.ForwardInput;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;

/**
 * FIF epochs. Each part of a split file has its own events, and one array of epochs × channels ×
 * samples.
 */
final class FifEpochs {
  /** A file, with its array and the event code of each epoch that it holds whole. */
  private record Part(FifTags tags, FifTags.Tag array, long[] codes) {}

  private final FifInfo info;
  private final FifTags head;
  private final List<Part> parts = new ArrayList<>();
  private final double first;
  private final int samples;

  FifEpochs(FifInfo info, List<FifTags> files) {
    this.info = info;
    head = files.get(0);
    first = head.number(head.find(FifTags.EPOCHS_BLOCK, FifTags.FIRST_SAMPLE), "first sample");
    double length =
        head.number(head.find(FifTags.EPOCHS_BLOCK, FifTags.LAST_SAMPLE), "last sample")
            - first
            + 1;
    if (!(length >= 1 && length <= ReadLimits.SAMPLES && first + length > 0)) {
      throw head.file()
          .damaged("its epochs cannot have %s samples from sample %s".formatted(length, first));
    }
    samples = (int) length;
    files.forEach(
        file ->
            file.find(FifTags.EPOCHS_BLOCK, FifTags.EPOCHS)
                .ifPresent(array -> parts.add(part(file, array))));
    if (count() == 0) {
      throw head.file().damaged("it has no whole epoch");
    }
    ReadLimits.check(head.file(), count(), ReadLimits.EVENTS, "epochs");
    ReadLimits.check(
        head.file(), (double) count() * samples, ReadLimits.SAMPLES, "samples in a channel");
  }

  static boolean areIn(FifTags tags) {
    return tags.find(FifTags.EPOCHS_BLOCK, FifTags.EPOCHS).isPresent();
  }

  /** An epoch's label is its name in {@code event_id}, and its alias the code. */
  Header header() {
    Map<String, String> names = new HashMap<>();
    for (Part part : parts) {
      for (String pair :
          part.tags()
              .find(FifTags.EVENTS_BLOCK, FifTags.TEXT)
              .map(FifTags.Tag::text)
              .orElse("")
              .split(";", -1)) {
        int colon = pair.lastIndexOf(':');
        if (colon > 0) {
          names.putIfAbsent(pair.substring(colon + 1), pair.substring(0, colon));
        }
      }
    }
    EpochedTimeline timeline = timeline();
    parts.stream()
        .flatMapToLong(part -> LongStream.of(part.codes()))
        .mapToObj(Long::toString)
        .forEach(
            code ->
                timeline
                    .trial(samples)
                    .cue(
                        names.getOrDefault(code, code),
                        names.getOrDefault(code, code).equals(code) ? "" : code));
    return timeline.header(head.file(), info.channels(), info.warnings());
  }

  /** The columns of the epochs' metadata. */
  Map<String, Supplier<List<Header.Event>>> fields() {
    Map<String, Supplier<List<Header.Event>>> fields = new LinkedHashMap<>();
    metadata(parts.get(0))
        .path(0)
        .fieldNames()
        .forEachRemaining(column -> fields.put(column, () -> labelledBy(column)));
    return fields;
  }

  float[][] read(int[] channels) {
    float[][] out = new float[channels.length][count() * samples];
    int done = 0;
    for (Part part : parts) {
      int before = done;
      SampleType type = part.tags().type(part.array());
      ForwardInput.read(
          part.tags().file(),
          ByteOrder.BIG_ENDIAN,
          in -> {
            in.skip(part.array().at());
            for (int epoch = 0; epoch < part.codes().length; epoch++) {
              ByteBuffer bytes = in.take((long) type.bytes() * samples * info.channels().size());
              for (int c = 0; c < channels.length; c++) {
                for (int i = 0; i < samples; i++) {
                  out[c][(before + epoch) * samples + i] =
                      FifInfo.scaled(
                          type.at(bytes, (channels[c] * samples + i) * type.bytes()),
                          info.calibrations()[channels[c]]);
                }
              }
            }
            return out;
          });
      done += part.codes().length;
    }
    return out;
  }

  private List<Header.Event> labelledBy(String column) {
    EpochedTimeline timeline = timeline();
    for (Part part : parts) {
      JsonNode rows = metadata(part);
      for (int epoch = 0; epoch < part.codes().length; epoch++) {
        timeline.trial(samples);
        JsonNode cell = rows.path(epoch).path(column);
        if (cell.isValueNode() && !cell.isNull()) {
          timeline.cue(cell.asText().replaceFirst("^(-?\\d+)\\.0$", "$1"));
        }
      }
    }
    return timeline.header(head.file(), info.channels(), List.of()).events();
  }

  /** A row for each epoch. Metadata that cannot be read offers no column, and refuses no file. */
  private static JsonNode metadata(Part part) {
    try {
      return Json.read(
          part.tags()
              .find(FifTags.METADATA_BLOCK, FifTags.TEXT)
              .map(FifTags.Tag::text)
              .orElse("[]"),
          JsonNode.class);
    } catch (IllegalArgumentException e) {
      return MissingNode.getInstance();
    }
  }

  private EpochedTimeline timeline() {
    return new EpochedTimeline(info.rate(), first / info.rate());
  }

  private int count() {
    return parts.stream().mapToInt(part -> part.codes().length).sum();
  }

  private Part part(FifTags file, FifTags.Tag array) {
    // An event is a sample, the value before it, and its code.
    double[] events = file.numbers(FifTags.EVENTS_BLOCK, FifTags.EVENTS);
    long each = (long) file.type(array).bytes() * samples * info.channels().size();
    // The array's three sizes and their count follow its values.
    if ((double) each * events.length / 3 + 4 * Integer.BYTES != array.size()) {
      throw file.file().damaged("its epochs do not fit its events and channels");
    }
    long whole = Math.min(events.length / 3, (file.length() - array.at()) / each);
    return new Part(
        file,
        array,
        IntStream.range(0, (int) whole).mapToLong(epoch -> (long) events[3 * epoch + 2]).toArray());
  }
}
