package org.eegsweep.datasets.preprocessing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.spec.Rejection;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RejectionScope;

/** Finds the trials that reach the amplitude limit within a {@link RejectionScope}. */
record AmplitudeCheck(Preprocessing steps, RejectionScope scope, Recording recording) {
  /** Those of the cuts that reach the amplitude limit. */
  Set<TrialLocator.Cut> loud(List<TrialLocator.Cut> cuts) {
    Header header = recording.header();
    List<String> names = Electrodes.names(header);
    int[] channels = present(header).find(steps.electrodes(), header);
    Set<TrialLocator.Cut> loud = new HashSet<>();
    RawChannels.forEach(
        recording,
        channels,
        (signal, i) -> {
          Header.Channel channel = header.channels().get(channels[i]);
          RawChannels.toMicrovolts(
              signal, channel, Electrodes.lookUp(scope.units(), names.get(channels[i])));
          int[] bounds = RawChannels.segmentBounds(header, channel, signal.length);
          for (TrialLocator.Cut cut : cuts) {
            if (reaches(cut, signal, channel.rate(), bounds)) {
              loud.add(cut);
            }
          }
        });
    return loud;
  }

  /**
   * The scope without the channels that this recording lacks, as may happen when a trained model is
   * applied to a new recording.
   */
  private RejectionScope present(Header header) {
    List<String> channels = new ArrayList<>(scope.channels());
    if (!channels.equals(Rejection.ALL)) {
      channels.removeAll(Electrodes.missing(channels, header));
    }
    return new RejectionScope(scope.window(), channels, scope.units());
  }

  /**
   * Whether the signal reaches the limit within the rejection window, clipped to the cue's segment,
   * at the channel's own rate.
   */
  private boolean reaches(TrialLocator.Cut cut, float[] signal, double rate, int[] bounds) {

    double cue = bounds[cut.segment()] + Math.rint(cut.cue() * rate);
    List<Double> window =
        scope.window().isEmpty()
            ? List.of(
                steps.start() / steps.rate(), (steps.start() + cut.info().samples()) / steps.rate())
            : scope.window();
    int from = (int) Math.max(bounds[cut.segment()], cue + Math.rint(window.get(0) * rate));
    int to = (int) Math.min(bounds[cut.segment() + 1], cue + Math.rint(window.get(1) * rate));
    double limit = steps.extras().reject();
    for (int i = from; i < to; i++) {
      if (Math.abs(signal[i]) >= limit && Float.isFinite(signal[i])) {
        return true;
      }
    }
    return false;
  }
}
