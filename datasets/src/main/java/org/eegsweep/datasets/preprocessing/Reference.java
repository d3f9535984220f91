package org.eegsweep.datasets.preprocessing;

import java.util.Arrays;
import java.util.List;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.trials.Preprocessing;

/**
 * The mean of a recording's reference electrodes, sample by sample, in µV. A gap in any of them is
 * a gap in it.
 */
final class Reference {
  private double[] sum = new double[0];
  private final int count;

  Reference(Preprocessing steps, Recording recording) {
    Header header = recording.header();
    List<String> names = steps.extras().corrections().reference();
    int[] channels = Electrodes.find(names, header);
    count = channels.length;
    RawChannels.forEach(
        recording,
        channels,
        (signal, i) -> {
          RawChannels.toMicrovolts(
              signal,
              header.channels().get(channels[i]),
              steps.extras().units().get(Electrodes.key(names.get(i))));
          sum = i == 0 ? new double[signal.length] : sum;
          requireLength(signal, header);
          Arrays.setAll(sum, sample -> sum[sample] + signal[sample]);
        });
  }

  /** A copy of an electrode's signal less the reference; the signal itself if there is none. */
  float[] subtractFrom(float[] signal, Header header) {
    if (count == 0) {
      return signal;
    }
    requireLength(signal, header);
    float[] referred = new float[signal.length];
    for (int i = 0; i < signal.length; i++) {
      referred[i] = (float) (signal[i] - sum[i] / count);
    }
    return referred;
  }

  private void requireLength(float[] signal, Header header) {
    if (signal.length != sum.length) {
      throw new BadInput(
          "Cannot subtract the reference in %s: its electrodes differ in their rates."
              .formatted(header.name()));
    }
  }
}
