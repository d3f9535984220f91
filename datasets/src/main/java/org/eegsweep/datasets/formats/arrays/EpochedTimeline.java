package org.eegsweep.datasets.formats.arrays;

import java.util.ArrayList;
import java.util.List;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;

/** The time line of trials that are already cut: a segment each, with its cue. */
public final class EpochedTimeline {
  private final double rate;
  private final double start;
  private final List<Header.Segment> segments = new ArrayList<>();
  private final List<Header.Event> events = new ArrayList<>();

  /** Where the last trial ends, and where its cue is, in samples. */
  private double end;

  private double cue;

  /** Each trial starts {@code start} seconds from its cue. */
  public EpochedTimeline(double rate, double start) {
    this.rate = rate;
    this.start = Math.rint(start * rate);
  }

  public EpochedTimeline trial(int samples) {
    // A cue that comes before its trial must not fall into the trial before.
    double first = end + Math.max(0, start);
    segments.add(new Header.Segment(first / rate, samples / rate));
    cue = first - start;
    end = first + samples;
    return this;
  }

  /** Gives the last trial a label. */
  public void cue(String label) {
    events.add(new Header.Event(cue / rate, label, (end - cue) / rate, false));
  }

  public Header header(DataFile file, List<Header.Channel> channels, List<String> warnings) {
    return new Header(file.name(), channels, segments, events, warnings);
  }

  /** The start of trials of this length, which must not all be over before their cues. */
  static double start(Variable seconds, int samples, double rate) {
    double start = seconds.number();
    if (Math.rint(-start * rate) >= samples || start > 1e6) {
      throw seconds.misfit("is %s s, but a trial must reach its cue".formatted(start));
    }
    return start;
  }
}
