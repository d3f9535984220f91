package org.eegsweep.datasets.formats.binary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eegsweep.datasets.recording.ChannelRoles;
import org.eegsweep.datasets.recording.Header;

/**
 * Finds missing samples, which GDF stores as the digital minimum. Clipping produces that value too,
 * so samples count as a gap only where all EEG channels of one rate stay at the minimum together.
 */
final class GdfGaps {
  private static final int SHORTEST = 8;

  private GdfGaps() {}

  /** Reads the chosen signals, with NaN in the gaps. */
  static float[][] read(GdfLayout layout, int[] channels) {
    List<SignalLayout> chosen = Arrays.stream(channels).mapToObj(layout.signals()::get).toList();
    float[][] values = layout.records().read(chosen);
    Map<Integer, BitSet> byRate = new HashMap<>();
    for (int c = 0; c < values.length; c++) {
      SignalLayout signal = chosen.get(c);
      float floor = (float) (layout.floors().get(channels[c]) * signal.gain() + signal.shift());
      if (staysAt(values[c], floor)) {
        BitSet gaps = byRate.computeIfAbsent(signal.samples(), n -> gaps(layout, n));
        for (int i = gaps.nextSetBit(0); i >= 0; i = gaps.nextSetBit(i + 1)) {
          values[c][i] = Float.NaN;
        }
      }
    }
    return values;
  }

  private static boolean staysAt(float[] values, float floor) {
    int run = 0;
    for (int i = 0; i < values.length && run < SHORTEST; i++) {
      run = values[i] == floor ? run + 1 : 0;
    }
    return run == SHORTEST;
  }

  private static BitSet gaps(GdfLayout layout, int samples) {
    List<SignalLayout> signals = new ArrayList<>();
    List<Double> floors = new ArrayList<>();
    for (int c = 0; c < layout.signals().size(); c++) {
      SignalLayout signal = layout.signals().get(c);
      if (signal.samples() == samples
          && ChannelRoles.of(signal.label(), signal.unit()) == Header.Role.EEG) {
        signals.add(signal);
        floors.add(layout.floors().get(c));
      }
    }
    BitSet gaps = new BitSet();
    BitSet live = new BitSet();
    layout
        .records()
        .scan(
            signals,
            (record, c, bytes, at) -> {
              SampleType type = signals.get(c).type();
              for (int i = 0; i < samples; i++) {
                if (type.at(bytes, at + i * type.bytes()) != floors.get(c)) {
                  live.set(record * samples + i);
                }
              }
            });
    int length = signals.isEmpty() ? 0 : samples * layout.records().count();
    live.set(length);
    for (int from = live.nextClearBit(0); from < length; ) {
      int to = live.nextSetBit(from);
      gaps.set(from, to, to - from >= SHORTEST);
      from = live.nextClearBit(to);
    }
    return gaps;
  }
}
