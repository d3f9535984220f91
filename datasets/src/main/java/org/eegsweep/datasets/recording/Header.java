package org.eegsweep.datasets.recording;

import java.util.Comparator;
import java.util.List;

/**
 * What a recording says of itself, without its signal. Times are seconds from its first sample.
 *
 * @param name its path, for messages
 * @param segments the stretches without a gap, in order; their samples are stored end to end.
 *     Trials that are already cut are a segment each.
 */
public record Header(
    String name,
    List<Channel> channels,
    List<Segment> segments,
    List<Event> events,
    List<String> warnings) {
  /** What a channel carries. The default choice of electrodes takes only {@link #EEG}. */
  public enum Role {
    EEG,
    /** Event codes, and no voltage. */
    TRIGGER,
    /** Such as EOG, an accelerometer, a counter or a time stamp. */
    OTHER
  }

  /** A signal. Its name and unit are as the file has them. */
  public record Channel(String name, String unit, double rate, Role role) {
    /** A channel that is EEG unless it has a trigger's usual name. */
    public Channel(String name, String unit, double rate) {
      this(name, unit, rate, name.matches("(?i)status|trigger") ? Role.TRIGGER : Role.EEG);
    }

    public Channel as(Role other) {
      return new Channel(name, unit, rate, other);
    }

    public boolean trigger() {
      return role == Role.TRIGGER;
    }
  }

  /** A stretch of time that was recorded without a break. */
  public record Segment(double onset, double duration) {}

  /**
   * A marker or annotation.
   *
   * @param duration in seconds, or 0; with no window, a trial lasts this long
   * @param artifact whether the file flags the trial of this cue as spoilt
   */
  public record Event(double onset, String label, double duration, boolean artifact) {
    public Event(double onset, String label) {
      this(onset, label, 0, false);
    }
  }

  public Header {
    events = events.stream().sorted(Comparator.comparingDouble(Event::onset)).toList();
  }

  /** The label of each kind of event, once. */
  public List<String> labels() {
    return events.stream().map(Event::label).distinct().toList();
  }
}
