package org.eegsweep.datasets.formats.arrays;

import java.util.ArrayList;
import java.util.List;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;

/** Builds the timeline of epoched data: one segment for each trial, with its cue. */
public final class EpochedTimeline {
  private final double rate;
  private final double start;
  private final List<Header.Segment> segments = new ArrayList<>();
  private final List<Header.Event> events = new ArrayList<>();

  /** The end of the latest trial and the position of its cue, in samples. */
  private double end;

  private double cue;

  /** Each trial starts {@code start} seconds from its cue. */
  public EpochedTimeline(double rate, double start) {
    this.rate = rate;
    this.start = Math.rint(start * rate);
  }

  public EpochedTimeline trial(int samples) {
    // Leave a gap, so that a cue that precedes its trial does not fall in the previous trial.
    double first = end + Math.max(0, start);
    segments.add(new Header.Segment(first / rate, samples / rate));
    cue = first - start;
    end = first + samples;
    return this;
  }

  /** Adds a cue with this label to the latest trial. */
  public void cue(String label) {
    events.add(new Header.Event(cue / rate, label, (end - cue) / rate, false));
  }

  public Header header(DataFile file, List<Header.Channel> channels, List<String> warnings) {
    return new Header(file.name(), channels, segments, events, warnings);
  }

  /**
   * Reads the trials' start in seconds from the cue, and rejects a start at which trials of this
   * length would end before their cue.
   */
  static double start(Variable seconds, int samples, double rate) {
    double start = seconds.number();
    if (Math.rint(-start * rate) >= samples || start > 1e6) {
      throw seconds.misfit("is %s s, but a trial must reach its cue".formatted(start));
    }
    return start;
  }
}
