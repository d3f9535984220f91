package org.eegsweep.datasets.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * MNE's default resampling: the signal is padded to a power of two, and its spectrum truncated or
 * zero-padded. As in MNE, the rounding of the padding can shift the result by up to about half a
 * sample. Not thread-safe.
 */
public final class Resampler {
  /** The maximum factor of upsampling or downsampling. */
  public static final int MAX_FACTOR = 256;

  /** A longer signal is resampled in overlapping pieces, which bounds the memory. */
  private static final int MAX_PIECE = 1 << 22;

  private static final int MAX_PERIOD = 1024;

  private record Plan(int size, DoubleFFT_1D forward, int resized, DoubleFFT_1D inverse) {}

  private final double ratio;
  private Plan plan;

  /** The ratio is the new rate divided by the old rate. */
  public Resampler(double ratio) {
    this.ratio = ratio;
    this.plan = plan(2);
  }

  /** The output length for an input of the given length. */
  public int length(int samples) {
    return (int) Math.max(1, Math.rint(ratio * samples));
  }

  /** The first {@code length} samples at the new rate; any past the end come from the padding. */
  public float[] apply(float[] x, int length) {
    float[] y = new float[length];
    if (x.length == 1) {
      // A single sample has no reflection, and would be padded with a zero.
      Arrays.fill(y, x[0]);
      return y;
    }
    int padded = x.length + 2 * Math.min(x.length / 8, 100);
    double longest = MAX_PIECE / Math.max(1, ratio);
    if (padded <= longest) {
      int size = Math.max(2, 2 * Integer.highestOneBit(padded - 1));
      piece(x, -((size - x.length) / 2), size, y, 0, length);
      return y;
    }
    // Pieces start and end where the old and new sample grids coincide, so they join without a
    // shift.
    int period = period();
    int size = period * Integer.highestOneBit((int) (longest / 4 / period));
    for (int core = 0; at(core) < length; core += size / 2) {
      piece(x, core - size / 4, size, y, at(core), Math.min(length, at(core + size / 2)));
    }
    return y;
  }

  /** Resamples {@code size} samples from {@code start} on, and keeps {@code y[from, to)}. */
  private void piece(float[] x, int start, int size, float[] y, int from, int to) {
    if (plan.size() != size) {
      plan = plan(size);
    }
    double[] block = new double[size];
    Fourier.fill(block, x, start);
    plan.forward().realForward(block);
    double[] result = resize(block, plan.resized());
    plan.inverse().realInverse(result, true);
    double gain = (double) result.length / size;
    int origin = at(start);
    for (int i = from; i < to; i++) {
      y[i] = (float) (gain * result[Math.min(i - origin, result.length - 1)]);
    }
  }

  /**
   * Truncates or zero-pads a spectrum. JTransforms packs a spectrum's last value, real or
   * imaginary, at index 1.
   */
  private static double[] resize(double[] spectrum, int size) {
    double[] resized = Arrays.copyOf(spectrum, size);
    if (size > spectrum.length) {
      resized[spectrum.length] = spectrum[1] / 2;
      resized[1] = 0;
    } else if (size > 1 && size < spectrum.length) {
      resized[1] = size % 2 == 0 ? 2 * spectrum[size] : spectrum[size];
    }
    return resized;
  }

  private int period() {
    return IntStream.rangeClosed(1, MAX_PERIOD)
        .filter(samples -> Math.abs(samples * ratio - at(samples)) < 1e-9)
        .findFirst()
        .orElse(1);
  }

  private int at(int sample) {
    return (int) Math.rint(ratio * sample);
  }

  private Plan plan(int size) {
    return new Plan(size, Fourier.plan(size), length(size), Fourier.plan(length(size)));
  }
}
