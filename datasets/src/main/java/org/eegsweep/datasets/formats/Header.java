package org.eegsweep.datasets.formats;

import java.util.Comparator;
import java.util.List;

/**
 * What a recording says of itself, without its signal. Times are seconds from its first sample.
 *
 * @param name its path, for messages
 * @param segments the stretches without a gap, in order; their samples are stored end to end
 */
public record Header(
    String name,
    List<Channel> channels,
    List<Segment> segments,
    List<Event> events,
    List<String> warnings) {
  /** A signal. Its name and unit are as the file has them. */
  public record Channel(String name, String unit, double rate) {
    /** Whether it carries event codes and no voltage. */
    public boolean trigger() {
      return name.matches("(?i)status|trigger");
    }
  }

  /** A stretch of time that was recorded without a break. */
  public record Segment(double onset, double duration) {}

  /** A marker or annotation. */
  public record Event(double onset, String label) {}

  public Header {
    events = events.stream().sorted(Comparator.comparingDouble(Event::onset)).toList();
  }

  /** The label of each kind of event, once. */
  public List<String> labels() {
    return events.stream().map(Event::label).distinct().toList();
  }
}
