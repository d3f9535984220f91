package org.eegsweep.datasets.formats.binary;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eegsweep.datasets.recording.ChannelRoles;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.LazyRecording;
import org.eegsweep.datasets.recording.ReadLimits;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.RecordingFormat;

/**
 * The European Data Format (Kemp et al. 1992), EDF+ (Kemp and Olivan 2003), and BioSemi's BDF and
 * BDF+, which are the same with samples of 24 bits.
 */
public enum Edf implements RecordingFormat {
  EDF("0", SampleType.INT16),
  BDF("\u00ffBIOSEMI", SampleType.INT24);

  private final String mark;
  private final SampleType type;

  Edf(String mark, SampleType type) {
    this.mark = mark;
    this.type = type;
  }

  @Override
  public boolean recognises(byte[] head) {
    return head.length >= 8
        && new String(head, 0, 8, StandardCharsets.ISO_8859_1).trim().equals(mark);
  }

  @Override
  public Recording open(DataFile file, ReadOptions options) {
    EdfLayout layout = EdfLayout.of(file, type);
    EdfAnnotations annotations = new EdfAnnotations(layout);
    List<Header.Segment> segments = annotations.segments();
    List<SignalLayout> signals =
        layout.signals().stream()
            .filter(s -> !EdfLayout.annotations(s) && s.samples() > 0)
            .toList();
    List<Header.Channel> channels = signals.stream().map(s -> channel(s, layout)).toList();
    List<Header.Event> events = new ArrayList<>(annotations.events());
    // Converters to EDF+ write the trigger channel's events as annotations too.
    if (this == BDF || events.isEmpty()) {
      Set<Header.Event> known = new HashSet<>(events);
      for (int c = 0; c < channels.size(); c++) {
        if (channels.get(c).trigger()) {
          TriggerEvents.of(layout.records(), signals.get(c), channels.get(c).rate(), segments)
              .stream()
              .filter(known::add)
              .forEach(events::add);
          ReadLimits.check(file, events.size(), ReadLimits.EVENTS, "events");
        }
      }
    }
    return new LazyRecording(
        new Header(file.name(), channels, segments, events, layout.warnings()),
        List.of(file.name()),
        chosen -> layout.records().read(Arrays.stream(chosen).mapToObj(signals::get).toList()));
  }

  private Header.Channel channel(SignalLayout signal, EdfLayout layout) {
    Header.Role role = ChannelRoles.of(signal.label(), signal.unit());
    // In EDF, all channels but triggers count as EEG, since stored cells were trained on them.
    return new Header.Channel(signal.label(), signal.unit(), signal.samples() / layout.duration())
        .as(this == EDF && role == Header.Role.OTHER ? Header.Role.EEG : role);
  }
}
