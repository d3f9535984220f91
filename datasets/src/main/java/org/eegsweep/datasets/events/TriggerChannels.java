package org.eegsweep.datasets.events;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.recording.ChannelRoles;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.Units;

/** Reads the events of a recording's trigger channels. */
public final class TriggerChannels {
  private static final int STATUS_LINES = 0xFFFF;

  /**
   * An annotation this close to a trigger of the same code is that trigger, as converters write
   * both.
   */
  private static final double TWIN_SAMPLES = 1.5;

  private final Recording recording;
  private final ReadOptions options;
  private final List<String> warnings = new ArrayList<>();

  public TriggerChannels(Recording recording, ReadOptions options) {
    this.recording = recording;
    this.options = options;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** The header's events, and those of the trigger channels that are not among them. */
  public List<Header.Event> withAnnotations() {
    List<Header.Channel> channels = recording.header().channels();
    List<Integer> triggers =
        IntStream.range(0, channels.size()).filter(c -> channels.get(c).trigger()).boxed().toList();
    // Beside a status channel, others such as STI 001 repeat its single lines.
    List<Integer> status =
        triggers.stream().filter(c -> ChannelRoles.isStatus(channels.get(c).name())).toList();
    List<Header.Event> events = new ArrayList<>(recording.header().events());
    for (int channel : triggers) {
      if (!status.isEmpty()
          && !status.contains(channel)
          && channels.get(channel).name().matches("(?i)STI.*")) {
        continue;
      }
      events.addAll(unknown(of(channel), events, TWIN_SAMPLES / channels.get(channel).rate()));
    }
    return events;
  }

  /**
   * The triggers that are not known events. A channel that only repeats those under other names
   * adds nothing, unless the spec names its codes.
   */
  private List<Header.Event> unknown(
      List<Header.Event> triggers, List<Header.Event> known, double near) {
    TreeMap<Double, List<Header.Event>> byOnset =
        known.stream()
            .collect(Collectors.groupingBy(Header.Event::onset, TreeMap::new, Collectors.toList()));
    Function<Header.Event, Stream<String>> twins =
        trigger ->
            byOnset.subMap(trigger.onset() - near, trigger.onset() + near).values().stream()
                .flatMap(List::stream)
                .map(event -> Labels.of(event.label()));
    boolean repeats =
        triggers.stream().allMatch(trigger -> twins.apply(trigger).findAny().isPresent())
            && triggers.stream()
                .flatMap(trigger -> Stream.of(trigger.label(), trigger.alias()))
                .distinct()
                .noneMatch(options::names);
    return repeats
        ? List.of()
        : triggers.stream()
            .filter(
                trigger ->
                    twins
                        .apply(trigger)
                        .noneMatch(
                            label ->
                                label.equals(trigger.label()) || label.equals(trigger.alias())))
            .toList();
  }

  /** One channel's events. A code that is already there at the first sample is none, as in MNE. */
  public List<Header.Event> of(int index) {
    Header header = recording.header();
    Header.Channel channel = header.channels().get(index);
    float[] values = recording.read(new int[] {index})[0];
    Optional<Runs> runs = runs(values, channel);
    if (runs.isEmpty()) {
      warnings.add(
          "Channel %s changes too often to hold event codes, and gives no events."
              .formatted(channel.name()));
      return List.of();
    }
    TriggerDecoder decoder = new TriggerDecoder(runs.get().list(), channel.rate(), options);
    List<Header.Event> events = new ArrayList<>();
    int segment = 0;
    long first = 0;
    for (TriggerDecoder.Cue cue : decoder.cues()) {
      while (segment + 1 < header.segments().size()
          && cue.sample() >= first + samples(segment, channel)) {
        first += samples(segment++, channel);
      }
      if (cue.sample() > 0 || decoder.idleIsClass()) {
        events.add(
            cue.event(
                header.segments().get(segment).onset() + (cue.sample() - first) / channel.rate(),
                channel.rate()));
      }
    }
    return events;
  }

  private long samples(int segment, Header.Channel channel) {
    return Math.round(recording.header().segments().get(segment).duration() * channel.rate());
  }

  /** Empty for a channel that is analogue, or has more codes than a file may have events. */
  private static Optional<Runs> runs(float[] values, Header.Channel channel) {
    // A code is not a voltage, so the scaling to µV is undone, unless the codes were stored as so
    // many µV.
    double unit = Units.microvolts(channel.unit()).orElse(1);
    double scale =
        IntStream.range(0, values.length).anyMatch(i -> Math.abs(values[i]) >= unit / 2) ? unit : 1;
    long mask = ChannelRoles.isStatus(channel.name()) ? STATUS_LINES : -1;
    int most = Math.min(2 * ReadLimits.EVENTS, Math.max(100, values.length / 2));
    Runs runs = new Runs();
    long code = 0;
    for (float value : values) {
      code = Float.isNaN(value) ? code : Math.round(value / scale) & mask;
      runs.add(code);
      if (runs.changes() > most) {
        return Optional.empty();
      }
    }
    return Optional.of(runs);
  }
}
