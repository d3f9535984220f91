package org.eegsweep.datasets.recording;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A recording's metadata, without its signal. Times are in seconds from the first sample.
 *
 * @param name the recording's path, for messages
 * @param segments the gap-free stretches, in order; their samples are stored contiguously. Epoched
 *     data has one segment for each trial.
 * @param badSpans the times that the file marks as bad
 */
public record Header(
    String name,
    List<Channel> channels,
    List<Segment> segments,
    List<Event> events,
    List<String> warnings,
    List<Segment> badSpans,
    Form form) {
  /** How a file holds its signal. */
  public enum Form {
    CONTINUOUS,
    /** Already cut into trials. */
    EPOCHED,
    /** A table whose column of trial numbers cuts it into trials. */
    EPOCHED_TABLE
  }

  /** The type of a channel. The default choice of electrodes takes only {@link #EEG}. */
  public enum Role {
    EEG,
    /** Event codes rather than a voltage. */
    TRIGGER,
    /** Any other channel, such as EOG, an accelerometer, a counter or a time stamp. */
    OTHER
  }

  /**
   * A channel, with its name and unit as written in the file.
   *
   * @param alias the name in the file itself, if a table beside it has renamed the channel; else
   *     empty
   */
  public record Channel(String name, String unit, double rate, Role role, String alias) {
    public Channel(String name, String unit, double rate, Role role) {
      this(name, unit, rate, role, "");
    }

    /** A channel whose type the file does not state. */
    public Channel(String name, String unit, double rate) {
      this(name, unit, rate, Role.EEG);
    }

    public Channel as(Role other) {
      return new Channel(name, unit, rate, other, alias);
    }

    public boolean trigger() {
      return role == Role.TRIGGER;
    }
  }

  /** A stretch of time. */
  public record Segment(double onset, double duration) {
    public double end() {
      return onset + duration;
    }
  }

  /**
   * A marker or annotation.
   *
   * @param duration in seconds, or 0; with no window, a trial lasts this long
   * @param artifact whether the file flags the trial of this cue as containing an artifact
   * @param alias a more specific name, such as {@code Stimulus/1} for 1, or the value that a
   *     trigger channel stores; empty if there is none
   */
  public record Event(double onset, String label, double duration, boolean artifact, String alias) {
    public Event(double onset, String label, double duration, boolean artifact) {
      this(onset, label, duration, artifact, "");
    }

    public Event(double onset, String label) {
      this(onset, label, 0, false);
    }

    public Event flagged() {
      return new Event(onset, label, duration, true, alias);
    }

    /**
     * The name by which this event is among the given names: its alias if that is there, and else
     * its label.
     */
    public String nameAmong(Set<String> names) {
      return !alias.isEmpty() && names.contains(alias) ? alias : label;
    }
  }

  public Header {
    events = events.stream().sorted(Comparator.comparingDouble(Event::onset)).toList();
  }

  /** A continuous recording with no bad spans. */
  public Header(
      String name,
      List<Channel> channels,
      List<Segment> segments,
      List<Event> events,
      List<String> warnings) {
    this(name, channels, segments, events, warnings, List.of(), Form.CONTINUOUS);
  }

  /** The distinct event labels. */
  public List<String> labels() {
    return events.stream().map(Event::label).distinct().toList();
  }

  /** The highest rate of any channel. */
  public double fastestRate() {
    return channels.stream().mapToDouble(Channel::rate).max().orElse(0);
  }

  /** The time at which the last segment ends. */
  public double end() {
    return segments.isEmpty() ? 0 : segments.get(segments.size() - 1).end();
  }

  public Header withChannels(List<Channel> others) {
    return new Header(name, others, segments, events, warnings, badSpans, form);
  }

  public Header withEvents(List<Event> others) {
    return new Header(name, channels, segments, others, warnings, badSpans, form);
  }

  public Header withForm(Form other) {
    return new Header(name, channels, segments, events, warnings, badSpans, other);
  }

  public Header plusWarnings(List<String> more) {
    return new Header(
        name,
        channels,
        segments,
        events,
        Stream.concat(warnings.stream(), more.stream()).toList(),
        badSpans,
        form);
  }

  public Header plusBadSpans(List<Segment> more) {
    return new Header(
        name,
        channels,
        segments,
        events,
        warnings,
        Stream.concat(badSpans.stream(), more.stream()).distinct().toList(),
        form);
  }
}
