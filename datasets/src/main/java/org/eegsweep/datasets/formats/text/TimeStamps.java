package org.eegsweep.datasets.formats.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eegsweep.datasets.recording.Header;

/**
 * Infers the sampling rate and the gaps from a table's time stamps. Wireless recorders stamp a
 * sample as it arrives, so stamps jitter and may even run backwards; only a jump that persists
 * counts as a gap.
 */
final class TimeStamps {
  private static final int[] USUAL_RATES = {
    100, 125, 128, 160, 200, 220, 250, 256, 300, 500, 512, 600, 1000, 1024, 2000, 2048
  };

  /** The maximum relative deviation of a recorder's clock from its nominal rate. */
  private static final double DRIFT = 0.005;

  private final double[] times;
  private final double step;
  private final List<Integer> starts = new ArrayList<>(List.of(0));

  /** Takes stamps in seconds, and their {@link #step}, which is positive. */
  TimeStamps(double[] times, double step) {
    this.times = times;
    this.step = step;
    double restart = -Math.max(0.25, 4 * step);
    // A gap only delays a stamp, so the shortest intervals measure the jitter alone.
    double[] early = Arrays.stream(differences(times, 1)).filter(d -> d > restart).toArray();
    double jitter = early.length == 0 ? 0 : Math.max(0, step - early[early.length / 200]);
    boolean steady = jitter < step / 2;
    int reach = steady ? 16 : 128;
    for (int i = 1; i < times.length; i++) {
      double jump = times[i] - times[i - 1] - step;
      boolean nearAnEnd = i < reach || i > times.length - reach;
      double least = steady ? step / 2 : Math.max(2 * jitter, nearAnEnd ? 0.25 : 0);
      if (jump + step < restart || (jump > least && rise(i, reach) > Math.max(step / 2, jitter))) {
        starts.add(i);
      }
    }
  }

  /** The typical interval from one row to the next, in the stamps' own unit. */
  static double step(double[] times) {
    double[] steps = differences(times, 1);
    double median = steps[steps.length / 2];
    if (median > 0 && steps[steps.length * 9 / 10] - steps[steps.length / 10] < 0.01 * median) {
      return Arrays.stream(steps).filter(d -> d >= 0 && d < 1.5 * median).average().orElse(median);
    }
    int lag =
        Math.max(1, Math.min(times.length / 4, steps[steps.length / 20] > median / 3 ? 64 : 1024));
    double[] spans = differences(times, lag);
    return spans[spans.length / 2] / lag;
  }

  /** Estimates the rate by least squares, and snaps it to a nominal rate if one is close enough. */
  double rate() {
    double products = 0;
    double squares = 0;
    double scatter = 0;
    int longest = 1;
    for (int s = 0; s < starts.size(); s++) {
      int from = starts.get(s);
      int to = end(s);
      longest = Math.max(longest, to - from);
      for (int i = from; i < to; i++) {
        double centred = i - (from + to - 1) / 2.0;
        products += centred * (times[i] - times[from]);
        squares += centred * centred;
        scatter = i == from ? scatter : Math.max(scatter, Math.abs(times[i] - times[i - 1] - step));
      }
    }
    double rate = products > 0 ? squares / products : 1 / step;
    double doubt = Math.min(0.011, scatter / (longest * step));
    double whole = Math.rint(rate);
    if (Math.abs(rate - whole) > 1e-5 * rate || doubt > 1e-3) {
      for (int usual : USUAL_RATES) {
        if (Math.abs(rate - usual) <= Math.max(DRIFT, doubt) * usual) {
          return usual;
        }
      }
    }
    return Math.abs(rate - whole) <= Math.max(2e-4, doubt) * rate ? whole : rate;
  }

  /** The first row of each gap-free segment. */
  List<Integer> starts() {
    return starts;
  }

  /**
   * The segments, aligned to the sample grid of this rate. A clock reset starts a new segment with
   * no gap before it.
   */
  List<Header.Segment> segments(double rate) {
    List<Header.Segment> segments = new ArrayList<>();
    double skipped = 0;
    for (int s = 0; s < starts.size(); s++) {
      int from = starts.get(s);
      skipped += s == 0 ? 0 : Math.max(0, Math.rint((times[from] - times[from - 1]) * rate) - 1);
      segments.add(new Header.Segment((from + skipped) / rate, (end(s) - from) / rate));
    }
    return segments;
  }

  private int end(int stretch) {
    return stretch + 1 < starts.size() ? starts.get(stretch + 1) : times.length;
  }

  /**
   * The persistent delay at a row: the least by which the next {@code reach} stamps are later than
   * the preceding ones predict.
   */
  private double rise(int row, int reach) {
    double before = Double.NEGATIVE_INFINITY;
    double after = Double.POSITIVE_INFINITY;
    for (int i = Math.max(starts.get(starts.size() - 1), row - reach); i < row; i++) {
      before = Math.max(before, times[i] - (i - row) * step);
    }
    for (int i = row; i < Math.min(times.length, row + reach); i++) {
      after = Math.min(after, times[i] - (i - row) * step);
    }
    return after - before;
  }

  private static double[] differences(double[] times, int lag) {
    double[] differences = new double[times.length - lag];
    Arrays.setAll(differences, i -> times[i + lag] - times[i]);
    Arrays.sort(differences);
    return differences;
  }
}
