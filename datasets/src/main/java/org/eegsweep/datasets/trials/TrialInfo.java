package org.eegsweep.datasets.trials;

import java.util.Comparator;
import org.eegsweep.datasets.common.RecordingId;

/**
 * All that is known of an example but its signal. The natural order is the order of recording.
 *
 * @param trial which cue of its recording it came from, counted from 0, dropped ones included
 * @param position which window of that trial it is, from 0; a whole trial is 0
 * @param onset the cue, in seconds from the start of the recording
 * @param label an index into {@link Preprocessing#classes}
 * @param offset its first sample, counted from the trial's first
 */
public record TrialInfo(
    RecordingId place, int trial, int position, double onset, int label, int offset, int samples)
    implements Comparable<TrialInfo> {
  private static final Comparator<TrialInfo> ORDER =
      Comparator.comparing(TrialInfo::place)
          .thenComparingInt(TrialInfo::trial)
          .thenComparingInt(TrialInfo::position);

  /** The sample after its last, counted from the trial's first. */
  public int end() {
    return offset + samples;
  }

  /** The part of it between two samples of the trial. */
  public TrialInfo span(int from, int to) {
    return new TrialInfo(place, trial, position, onset, label, from, to - from);
  }

  /** The same example, with this object for its place. */
  public TrialInfo at(RecordingId other) {
    return new TrialInfo(other, trial, position, onset, label, offset, samples);
  }

  @Override
  public int compareTo(TrialInfo other) {
    return ORDER.compare(this, other);
  }
}
