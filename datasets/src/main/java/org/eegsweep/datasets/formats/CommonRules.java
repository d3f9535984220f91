package org.eegsweep.datasets.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.events.BadSpans;
import org.eegsweep.datasets.events.TriggerChannels;
import org.eegsweep.datasets.recording.ChannelRoles;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;

/**
 * Applies the rules that all formats share to what a reader has found: the channels' roles, where
 * the events are, and what is marked as bad.
 */
public final class CommonRules {
  private CommonRules() {}

  public static Recording apply(Recording stored, ReadOptions options) {
    List<Header.Channel> channels =
        stored.header().channels().stream()
            .map(channel -> channel.as(ChannelRoles.of(channel)))
            .toList();
    Recording recording = stored.with(stored.header().withChannels(channels));
    TriggerChannels triggers = new TriggerChannels(recording, options);
    Optional<String> field =
        stored.fields().keySet().stream().filter(options::takesMarkersFrom).findFirst();
    OptionalInt named =
        IntStream.range(0, channels.size())
            .filter(c -> options.takesMarkersFrom(channels.get(c).name()))
            .findFirst();
    Header header =
        recording.header().plusBadSpans(BadSpans.among(stored.header().events(), options));
    if (field.isPresent()) {
      header = header.withEvents(Objects.requireNonNull(stored.fields().get(field.get())).get());
    } else if (named.isPresent()) {
      List<Header.Channel> roles = new ArrayList<>(channels);
      roles.set(named.getAsInt(), channels.get(named.getAsInt()).as(Header.Role.TRIGGER));
      header = header.withChannels(roles).withEvents(triggers.of(named.getAsInt()));
    } else {
      // An epoch has its own label, and a trigger within it starts no trial.
      header =
          header.form() == Header.Form.CONTINUOUS
              ? header.withEvents(triggers.withAnnotations())
              : header;
      header =
          header.plusWarnings(
              options.markers().stream()
                  .map(
                      name ->
                          "%s has no %s, so its usual events are read."
                              .formatted(stored.header().name(), name))
                  .toList());
    }
    if (header.events().size() > ReadLimits.EVENTS) {
      throw new BadInput(
          "Cannot read %s: it has more than %s events. Split the recording."
              .formatted(header.name(), ReadLimits.EVENTS));
    }
    return recording.with(
        header
            .withEvents(BadSpans.flagRejected(header.events()))
            .plusBadSpans(BadSpans.among(header.events(), options))
            .plusWarnings(triggers.warnings()));
  }

  /**
   * Puts other events in place of all of a recording's own. Its bad spans stay, and its trigger
   * channels are no longer read unless {@code markers} names one.
   */
  public static Recording replaceEvents(
      Recording recording, List<Header.Event> events, ReadOptions options) {
    Header header = recording.header();
    List<Header.Channel> channels =
        header.channels().stream()
            .map(
                channel ->
                    ChannelRoles.of(channel) == Header.Role.TRIGGER
                        ? channel.as(Header.Role.OTHER)
                        : channel)
            .toList();
    return recording.with(
        header
            .plusBadSpans(BadSpans.among(header.events(), options))
            .withChannels(channels)
            .withEvents(events));
  }

  /** All that {@code markers} may name in a recording. */
  public static List<String> markerSources(Recording recording) {
    return Stream.concat(
            recording.fields().keySet().stream(),
            recording.header().channels().stream().map(Header.Channel::name))
        .distinct()
        .toList();
  }
}
