package org.eegsweep.datasets.screening;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.eegsweep.core.Draws;

/**
 * Reduces short stretches of all electrodes to count sketches (Charikar et al. 2002), whose angles
 * are about those of the signals. A sketch ignores each electrode's offset, gain and drift, and
 * hardly depends on the file's precision or rate.
 */
final class Sketcher {
  /** The number of values in a sketch. */
  static final int SIZE = 64;

  /** Two seconds in bins of a tenth, which average out the mains at 50 and at 60 Hz. */
  private static final double SECONDS = 2;

  private static final int BINS = 20;

  private final double[][] sums;

  Sketcher(int stretches) {
    sums = new double[stretches][SIZE];
  }

  /**
   * Adds an electrode to a stretch that starts at sample {@code from}, and ends at {@code limit} at
   * the latest.
   */
  void add(int stretch, int electrode, float[] signal, int from, int limit, double rate) {
    double width = Math.min(SECONDS * rate, limit - from) / BINS;
    if (!(width > 0)) {
      return;
    }
    double[] bins = new double[BINS];
    Arrays.setAll(
        bins,
        bin -> integral(signal, from, bin * width, Math.min(limit - from, (bin + 1) * width)));
    double drift = (bins[BINS - 1] - bins[0]) / (BINS - 1);
    double[] changes = new double[BINS - 1];
    Arrays.setAll(changes, bin -> bins[bin + 1] - bins[bin] - drift);
    double length = Math.sqrt(DoubleStream.of(changes).map(change -> change * change).sum());
    // An electrode that is flat here adds nothing, nor does one with a gap, whose length is NaN.
    if (length > 0 && Double.isFinite(length)) {
      Draws draws = Draws.of(0, "sketch", electrode);
      int first = draws.below(SIZE);
      for (int i = 0; i < changes.length; i++) {
        sums[stretch][(first + i) % SIZE] += (draws.bits() < 0 ? -changes[i] : changes[i]) / length;
      }
    }
  }

  /** The sketches one after the other, each scaled to fill the range of a byte. */
  byte[] sketches() {
    byte[] bytes = new byte[sums.length * SIZE];
    for (int stretch = 0; stretch < sums.length; stretch++) {
      double largest = DoubleStream.of(sums[stretch]).map(Math::abs).max().orElseThrow();
      for (int i = 0; largest > 0 && i < SIZE; i++) {
        bytes[stretch * SIZE + i] = (byte) Math.round(Byte.MAX_VALUE * sums[stretch][i] / largest);
      }
    }
    return bytes;
  }

  /**
   * The sum between two positions after sample {@code origin}, which need not be whole, less that
   * sample's level.
   */
  private static double integral(float[] signal, int origin, double from, double to) {
    double sum = 0;
    for (int i = (int) from; i < to; i++) {
      sum +=
          ((double) signal[origin + i] - signal[origin])
              * (Math.min(to, i + 1) - Math.max(from, i));
    }
    return sum;
  }
}
