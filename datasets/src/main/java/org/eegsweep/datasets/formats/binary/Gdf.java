package org.eegsweep.datasets.formats.binary;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.eegsweep.datasets.events.BadSpans;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.LazyRecording;
import org.eegsweep.datasets.recording.ReadLimits;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.RecordingFormat;

/** The General Data Format for biosignals (Schlögl 2006), versions 1 and 2. */
public final class Gdf implements RecordingFormat {
  private static final Pattern MARK = Pattern.compile("GDF ?\\d\\.\\d\\d ?");

  @Override
  public String name() {
    return "GDF";
  }

  @Override
  public boolean recognises(byte[] head) {
    return head.length >= 8
        && MARK.matcher(new String(head, 0, 8, StandardCharsets.ISO_8859_1)).matches();
  }

  @Override
  public Recording open(DataFile file, ReadOptions options) {
    GdfLayout layout = GdfLayout.of(file);
    List<Header.Channel> channels =
        layout.signals().stream()
            .map(
                s ->
                    new Header.Channel(
                        s.label(),
                        s.unit(),
                        ReadLimits.rate(file, s.samples() / layout.duration())))
            .toList();
    double seconds = layout.records().count() * layout.duration();
    double fastest = channels.stream().mapToDouble(Header.Channel::rate).max().orElseThrow();
    List<Header.Segment> segments = List.of(new Header.Segment(0, seconds));
    List<Header.Event> events = GdfEvents.of(layout, fastest);
    return new LazyRecording(
        new Header(file.name(), channels, segments, events, layout.warnings())
            .plusBadSpans(BadSpans.ofRejections(events)),
        List.of(file.name()),
        chosen -> GdfGaps.read(layout, chosen));
  }
}
