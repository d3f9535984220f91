package org.eegsweep.datasets.recording;

import java.util.ArrayList;
import java.util.List;

/** Builds the timeline of epoched data: one segment for each trial, with its cue. */
public final class EpochedTimeline {
  private final double rate;
  private final double start;
  private final List<Header.Segment> segments = new ArrayList<>();
  private final List<Header.Event> events = new ArrayList<>();
  private final List<Header.Segment> bad = new ArrayList<>();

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
    cue(label, "");
  }

  /** Adds a cue with a second name to the latest trial. */
  public void cue(String label, String alias) {
    events.add(new Header.Event(cue / rate, label, (end - cue) / rate, false, alias));
  }

  /** Marks the latest trial as bad. */
  public void reject() {
    bad.add(segments.get(segments.size() - 1));
  }

  public Header header(DataFile file, List<Header.Channel> channels, List<String> warnings) {
    return new Header(file.name(), channels, segments, events, warnings)
        .withForm(Header.Form.EPOCHED)
        .plusBadSpans(bad);
  }
}
