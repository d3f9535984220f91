package org.eegsweep.datasets.recording;

import java.util.Comparator;
import java.util.List;

/**
 * A recording's metadata, without its signal. Times are in seconds from the first sample.
 *
 * @param name the recording's path, for messages
 * @param segments the gap-free stretches, in order; their samples are stored contiguously. Epoched
 *     data has one segment for each trial.
 */
public record Header(
    String name,
    List<Channel> channels,
    List<Segment> segments,
    List<Event> events,
    List<String> warnings) {
  /** The type of a channel. The default choice of electrodes takes only {@link #EEG}. */
  public enum Role {
    EEG,
    /** Event codes rather than a voltage. */
    TRIGGER,
    /** Any other channel, such as EOG, an accelerometer, a counter or a time stamp. */
    OTHER
  }

  /** A channel, with its name and unit as written in the file. */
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
   * @param artifact whether the file flags the trial of this cue as containing an artifact
   */
  public record Event(double onset, String label, double duration, boolean artifact) {
    public Event(double onset, String label) {
      this(onset, label, 0, false);
    }
  }

  public Header {
    events = events.stream().sorted(Comparator.comparingDouble(Event::onset)).toList();
  }

  /** The distinct event labels. */
  public List<String> labels() {
    return events.stream().map(Event::label).distinct().toList();
  }
}
