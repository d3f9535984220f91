package org.eegsweep.datasets;

import java.util.Comparator;

/**
 * All that is known of an example but its signal. The natural order is the order of recording.
 *
 * @param trial which cue of its recording it came from, counted from 0, dropped ones included
 * @param position which window of that trial it is, from 0; a whole trial is 0
 * @param onset the cue, in seconds from the start of the recording
 * @param label an index into {@link Preprocessing#classes}
 */
public record TrialInfo(Place place, int trial, int position, double onset, int label)
    implements Comparable<TrialInfo> {
  private static final Comparator<TrialInfo> ORDER =
      Comparator.comparing(TrialInfo::place)
          .thenComparingInt(TrialInfo::trial)
          .thenComparingInt(TrialInfo::position);

  @Override
  public int compareTo(TrialInfo other) {
    return ORDER.compare(this, other);
  }
}
