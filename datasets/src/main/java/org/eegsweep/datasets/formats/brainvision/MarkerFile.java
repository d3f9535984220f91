package org.eegsweep.datasets.formats.brainvision;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.eegsweep.datasets.formats.text.DecimalMark;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;

/**
 * The events and segment boundaries of a BrainVision marker file: {@code
 * Mk1=type,description,position,…}.
 */
final class MarkerFile {
  private final double rate;
  private final int samples;
  private final List<Header.Event> events = new ArrayList<>();
  private final Set<Integer> bounds = new TreeSet<>();

  MarkerFile(double rate, int samples) {
    this.rate = rate;
    this.samples = samples;
    bounds.addAll(List.of(0, samples));
  }

  void read(DataFile file, List<String> warnings) {
    IniFile ini = IniFile.of(file);
    if (!ini.sections().containsKey("marker infos")) {
      throw file.damaged("it has no section [Marker Infos]");
    }
    ReadLimits.check(file, ini.section("Marker").size(), ReadLimits.EVENTS, "events");
    int outside = 0;
    for (Map.Entry<String, String> entry : ini.section("Marker").entrySet()) {
      List<String> fields = IniFile.fields(entry.getValue());
      // Positions count from 1, though some writers put the first marker at 0.
      double sample = Math.max(0, ini.number(fields.get(2), "position of " + entry.getKey()) - 1);
      boolean segment = fields.get(0).equalsIgnoreCase(BrainVision.NEW_SEGMENT);
      if (sample > samples) {
        outside++;
      } else if (!segment) {
        double size = DecimalMark.EITHER.parse(fields.get(3));
        boolean described = !fields.get(1).isEmpty();
        events.add(
            new Header.Event(
                sample / rate,
                fields.get(described ? 1 : 0),
                size > 1 && Double.isFinite(size) ? size / rate : 0,
                false,
                described && !fields.get(0).isEmpty() ? fields.get(0) + "/" + fields.get(1) : ""));
      } else if (bounds.add((int) sample)) {
        events.add(new Header.Event(sample / rate, BrainVision.NEW_SEGMENT));
      }
    }
    if (outside > 0) {
      warnings.add(
          "Events left out for lying past the end of the signal, which may be cut off: %s in %s."
              .formatted(outside, file.name()));
    }
  }

  List<Header.Event> events() {
    return events;
  }

  /** The same events, each labelled by its type. */
  List<Header.Event> byType() {
    return events.stream()
        .map(
            event ->
                new Header.Event(
                    event.onset(),
                    event.alias().isEmpty()
                        ? event.label()
                        : event.alias().substring(0, event.alias().indexOf('/')),
                    event.duration(),
                    false))
        .toList();
  }

  /**
   * The recording's segments. They are contiguous, because marker positions count only stored
   * samples and so omit pauses.
   */
  List<Header.Segment> segments() {
    List<Integer> at = List.copyOf(bounds);
    return IntStream.range(1, at.size())
        .mapToObj(i -> new Header.Segment(at.get(i - 1) / rate, (at.get(i) - at.get(i - 1)) / rate))
        .toList();
  }
}
