package org.eegsweep.datasets.preprocessing;

import java.util.ArrayList;
import java.util.List;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * Finds the sliding windows of a trial that spans a whole recording. They lie on one grid, and each
 * that fits within a segment is cut by itself.
 */
record WindowLocator(Preprocessing steps, Header header) {
  /** {@code trial} has the trial's whole length. */
  List<TrialLocator.Cut> cuts(TrialInfo trial) {
    double rate = steps.rate();
    double origin = Math.rint(trial.onset() * rate) + steps.start();
    int step = steps.extras().step();
    List<TrialLocator.Cut> cuts = new ArrayList<>();
    for (int s = 0; s < header.segments().size(); s++) {
      Header.Segment segment = header.segments().get(s);
      double from = Math.rint(segment.onset() * rate) - origin;
      double to = Math.min(trial.samples(), from + Math.rint(segment.duration() * rate));
      for (long position = (long) Math.max(0, Math.ceil(from / step));
          position * step + steps.length() <= to;
          position++) {
        int offset = (int) position * step;
        int first = (int) (offset - from);
        cuts.add(
            new TrialLocator.Cut(
                new TrialInfo(
                    trial.place(),
                    trial.trial(),
                    (int) position,
                    trial.onset(),
                    trial.label(),
                    offset,
                    steps.length()),
                s,
                first,
                first,
                (first - steps.start()) / rate));
      }
    }
    return cuts;
  }
}
