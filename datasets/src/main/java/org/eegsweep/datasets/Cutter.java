package org.eegsweep.datasets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.formats.Header;
import org.eegsweep.datasets.formats.Recording;
import org.eegsweep.datasets.signal.Fir;

/** Finds a recording's trials from its header, and cuts them from its filtered signal. */
final class Cutter {
  /** The most values that the trials of one recording may hold: 1 GiB of floats. */
  private static final long MAX_VALUES = 1L << 28;

  /** The raw values that are held at once, unless one channel has more. */
  private static final long VALUES_AT_ONCE = 1L << 24;

  private record Cut(TrialInfo info, int first) {}

  private final Preprocessing preprocessing;
  private final Header header;
  private final List<Cut> cuts = new ArrayList<>();
  private final Map<String, Integer> dropped = new TreeMap<>();

  /** Where each segment starts among the stored samples, and then where the last one ends. */
  private final int[] bounds;

  Cutter(Preprocessing preprocessing, Source source, Header header) {
    this.preprocessing = preprocessing;
    this.header = header;
    bounds = new int[header.segments().size() + 1];
    for (int s = 1; s < bounds.length; s++) {
      bounds[s] = bounds[s - 1] + (int) samples(header.segments().get(s - 1).duration());
    }
    int trial = 0;
    for (Header.Event event : header.events()) {
      Integer label = source.labels().get(event.label());
      if (label != null) {
        locate(new TrialInfo(source.place(), trial++, 0, event.onset(), label));
      }
    }
    if ((double) cuts.size() * preprocessing.electrodes().size() * preprocessing.samples()
        > MAX_VALUES) {
      throw new BadInput(
              "Cannot cut more than 1 GiB of trials from %s. Use a shorter window or fewer electrodes."
                  .formatted(header.name()))
          .about("window");
    }
  }

  List<TrialInfo> trials() {
    return cuts.stream().map(Cut::info).toList();
  }

  Map<String, Integer> dropped() {
    return dropped;
  }

  Prepared cut(Recording recording) {
    int[] channels = Electrodes.find(preprocessing.electrodes(), header);
    int length = preprocessing.samples();
    float[][] values = new float[cuts.size()][channels.length * length];
    Optional<Fir> fir = Fir.design(preprocessing.low(), preprocessing.high(), preprocessing.rate());
    int step = (int) Math.max(1, VALUES_AT_ONCE / Math.max(1, bounds[bounds.length - 1]));
    for (int from = 0; from < channels.length; from += step) {
      float[][] signals =
          recording.read(
              Arrays.copyOfRange(channels, from, Math.min(channels.length, from + step)));
      for (int c = 0; c < signals.length; c++) {
        for (int s = 1; s < bounds.length && fir.isPresent(); s++) {
          fir.get().apply(signals[c], bounds[s - 1], bounds[s]);
        }
        for (int t = 0; t < values.length; t++) {
          System.arraycopy(signals[c], cuts.get(t).first(), values[t], (from + c) * length, length);
        }
      }
    }
    return new Prepared(
        IntStream.range(0, values.length)
            .mapToObj(t -> new Trial(cuts.get(t).info(), List.of(values[t])))
            .toList(),
        dropped);
  }

  private void locate(TrialInfo info) {
    List<Header.Segment> segments = header.segments();
    for (int s = segments.size() - 1; s >= 0; s--) {
      double first = samples(info.onset() - segments.get(s).onset()) + preprocessing.start();
      if (first < 0) {
        continue;
      }
      if (bounds[s] + first + preprocessing.samples() <= bounds[s + 1]) {
        cuts.add(new Cut(info, bounds[s] + (int) first));
      } else {
        dropped.merge(
            s == segments.size() - 1 ? "runs past the end" : "touches a gap", 1, Integer::sum);
      }
      return;
    }
    dropped.merge("starts before the recording", 1, Integer::sum);
  }

  private double samples(double seconds) {
    return Math.rint(seconds * preprocessing.rate());
  }
}
