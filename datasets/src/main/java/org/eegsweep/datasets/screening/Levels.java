package org.eegsweep.datasets.screening;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Measures the levels of one raw channel in each trial, in the ways that a trigger line may code a
 * class.
 */
public final class Levels {
  /**
   * The window's mean, the middle of its range, the sample at the cue, and the value of a flat
   * window.
   */
  static final int KINDS = 4;

  /** The share of the trials that a spread leaves out at each end. */
  private static final double TRIMMED = 0.1;

  /** The range that holds most values of {@code count} trials. */
  public record Spread(int count, float low, float high) {
    static final Spread NONE = new Spread(0, 0, 0);

    Spread plus(Spread other) {
      if (count == 0 || other.count == 0) {
        return count == 0 ? other : this;
      }
      return new Spread(count + other.count, Math.min(low, other.low), Math.max(high, other.high));
    }
  }

  private final float[] signal;
  private final int[] labels;
  private final int classes;
  private final double offset;

  /** {@code [kind][trial]}; NaN where a kind does not apply. */
  private final double[][] values;

  Levels(float[] signal, int[] labels, int classes) {
    this.signal = signal;
    this.labels = labels;
    this.classes = classes;
    double sum = 0;
    int count = 0;
    for (float value : signal) {
      if (Float.isFinite(value)) {
        sum += value;
        count++;
      }
    }
    this.offset = sum / count;
    this.values = new double[KINDS][labels.length];
    Stream.of(values).forEach(kind -> Arrays.fill(kind, Double.NaN));
  }

  /**
   * Measures a trial's window, {@code [from, to)}. An amplifier's offset, which differs between
   * recordings, is removed.
   */
  void measure(int trial, int cue, int from, int to) {
    double sum = 0;
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      float value = signal[i];
      sum += value;
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    values[0][trial] = sum / (to - from) - offset;
    values[1][trial] = ((double) low + high) / 2 - offset;
    values[2][trial] = from <= cue && cue < to ? signal[cue] - offset : Double.NaN;
    values[3][trial] = low == high ? low : Double.NaN;
  }

  /** For each kind and each class. */
  List<List<Spread>> spreads() {
    return Stream.of(values)
        .map(kind -> IntStream.range(0, classes).mapToObj(label -> spread(kind, label)).toList())
        .toList();
  }

  private Spread spread(double[] kind, int label) {
    double[] sorted =
        IntStream.range(0, labels.length)
            .filter(i -> labels[i] == label)
            .mapToDouble(i -> kind[i])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    int trimmed = (int) (TRIMMED * sorted.length);
    return sorted.length == 0
        ? Spread.NONE
        : new Spread(
            sorted.length, (float) sorted[trimmed], (float) sorted[sorted.length - 1 - trimmed]);
  }
}
