package org.eegsweep.datasets.trials;

import java.util.Comparator;
import org.eegsweep.datasets.common.RecordingId;

/**
 * An example's metadata, without its signal. The natural order is recording order.
 *
 * @param trial the index of the example's cue in its recording, from 0, counting dropped cues too
 * @param position the index of the sliding window within that trial, from 0; 0 for a whole trial
 * @param onset the cue's time, in seconds from the start of the recording
 * @param label an index into {@link Preprocessing#classes}
 * @param offset the example's first sample, counted from the trial's first
 */
public record TrialInfo(
    RecordingId place, int trial, int position, double onset, int label, int offset, int samples)
    implements Comparable<TrialInfo> {
  private static final Comparator<TrialInfo> ORDER =
      Comparator.comparing(TrialInfo::place)
          .thenComparingInt(TrialInfo::trial)
          .thenComparingInt(TrialInfo::position);

  /** The example's exclusive end, in samples from the trial's first. */
  public int end() {
    return offset + samples;
  }

  /** The part of this example in {@code [from, to)}, in samples from the trial's first. */
  public TrialInfo span(int from, int to) {
    return new TrialInfo(place, trial, position, onset, label, from, to - from);
  }

  /** Returns a copy of this example with the given recording id object. */
  public TrialInfo at(RecordingId other) {
    return new TrialInfo(other, trial, position, onset, label, offset, samples);
  }

  @Override
  public int compareTo(TrialInfo other) {
    return ORDER.compare(this, other);
  }
}
