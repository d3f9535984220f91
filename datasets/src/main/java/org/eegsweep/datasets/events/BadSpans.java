package org.eegsweep.datasets.events;

import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadOptions;

/** Finds the times that events mark as bad, in the ways of MNE, BrainVision and GDF. */
public final class BadSpans {
  private static final Pattern BAD =
      Pattern.compile("(?is)bad.*|art[ie]facts?([^a-z].*)?|reject(ed)?");
  private static final Pattern PLAINLY_BAD = Pattern.compile("(?is)bad[ _-].*");

  /** GDF's codes, which OpenViBE and converted files share. */
  private static final String TRIAL_START = "768";

  private static final String TRIAL_REJECTED = "1023";

  private BadSpans() {}

  /** Whether a label marks a bad span and cannot be a class, as a bare "bad" can. */
  public static boolean isMark(String label) {
    return PLAINLY_BAD.matcher(label).matches();
  }

  /**
   * The spans that these events mark. An event that the spec names is a cue, whatever it is called.
   */
  public static List<Header.Segment> among(List<Header.Event> events, ReadOptions options) {
    return events.stream()
        .filter(
            event -> BAD.matcher(event.label()).matches() || BAD.matcher(event.alias()).matches())
        .filter(event -> !options.names(event.label()) && !options.names(event.alias()))
        .map(event -> new Header.Segment(event.onset(), event.duration()))
        .toList();
  }

  /**
   * Flags the events of each rejected trial, which lasts from the start at or before its rejection
   * to the next start.
   */
  public static List<Header.Event> flagRejected(List<Header.Event> events) {
    NavigableSet<Double> starts = onsets(events, TRIAL_START);
    Set<Double> rejected =
        onsets(events, TRIAL_REJECTED).stream()
            .map(starts::floor)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    return rejected.isEmpty()
        ? events
        : events.stream()
            .map(event -> rejected.contains(starts.floor(event.onset())) ? event.flagged() : event)
            .toList();
  }

  /** The spans of GDF's rejections, for a file that does not mark where its trials start. */
  public static List<Header.Segment> ofRejections(List<Header.Event> events) {
    return events.stream().anyMatch(event -> event.label().equals(TRIAL_START))
        ? List.of()
        : events.stream()
            .filter(event -> event.label().equals(TRIAL_REJECTED))
            .map(event -> new Header.Segment(event.onset(), event.duration()))
            .toList();
  }

  private static NavigableSet<Double> onsets(List<Header.Event> events, String label) {
    return events.stream()
        .filter(event -> event.label().equals(label))
        .map(Header.Event::onset)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
