package org.eegsweep.datasets.signal;

import java.util.Arrays;
import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * MNE's default filter: a zero-phase FIR, from Hamming-windowed sincs, applied by FFT. Not
 * thread-safe.
 */
public final class FirFilter {
  private static final int MAX_TAPS = 1 << 21;

  /** A Hamming window's length in seconds, times the width of its transition band in Hz. */
  private static final double HAMMING = 3.3;

  /** The width in Hz of a notch's transition band on each side. */
  private static final double NOTCH_TRANSITION = 0.5;

  private final double[] taps;
  private final DoubleFFT_1D fft;
  private final double[] response;

  private FirFilter(double[] taps) {
    this.taps = taps;
    int size = Math.max(1024, Integer.highestOneBit(taps.length) * (taps.length < 1 << 16 ? 8 : 4));
    fft = Fourier.plan(size);
    response = Arrays.copyOf(taps, size);
    fft.realForward(response);
  }

  /**
   * Rejects band edges that are invalid at this sampling rate. An edge of 0 means no cut-off on
   * that side.
   */
  public static void check(double low, double high, double rate) {
    if (Math.max(low, high) >= rate / 2) {
      throw new BadInput(
              "Cannot filter at %s Hz: the data is at %s Hz. Use less than %s."
                  .formatted(Math.max(low, high), rate, rate / 2))
          .about(high > low ? "high" : "low");
    }
    if (HAMMING * rate / narrowest(low, high, rate) > MAX_TAPS) {
      throw new BadInput(
              "Cannot filter with more than %s taps. Move the edges away from 0 and %s Hz."
                  .formatted(MAX_TAPS, rate / 2))
          .about(low > 0 ? "low" : "high");
    }
  }

  /** Designs the filter for these band edges in Hz; empty if both are 0. */
  public static Optional<FirFilter> design(double low, double high, double rate) {
    check(low, high, rate);
    if (low == 0 && high == 0) {
      return Optional.empty();
    }
    double[] taps = new double[(int) Math.ceil(HAMMING / narrowest(low, high, rate) * rate) | 1];
    double nyquist = rate / 2;
    if (high > 0) {
      addLowPass(taps, high / nyquist, (high + transition(high, nyquist - high)) / nyquist, 1);
    } else {
      taps[taps.length / 2] = 1;
    }
    if (low > 0) {
      addLowPass(taps, (low - transition(low, low)) / nyquist, low / nyquist, -1);
    }
    return Optional.of(new FirFilter(taps));
  }

  /** Rejects a mains frequency that cannot be removed at this sampling rate. */
  public static void checkNotch(double mains, double rate) {
    if (notchEdge(mains, 1) >= rate / 2 || HAMMING * rate / NOTCH_TRANSITION > MAX_TAPS) {
      throw new BadInput(
              "Cannot remove %s Hz from a recording at %s Hz. Use less than half of its rate, or leave notch out."
                  .formatted(mains, rate))
          .about("notch");
    }
  }

  /**
   * MNE's default notch filter, at the mains frequency and at each multiple of it whose notch ends
   * below half the rate.
   */
  public static FirFilter notch(double mains, double rate) {
    checkNotch(mains, rate);
    double nyquist = rate / 2;
    double[] taps = new double[(int) Math.ceil(HAMMING / NOTCH_TRANSITION * rate) | 1];
    taps[taps.length / 2] = 1;
    // Each notch is wider than the last, and high up two would overlap.
    for (int k = 1;
        notchEdge(k * mains, 1) < nyquist
            && notchEdge((k - 1) * mains, 1) < notchEdge(k * mains, -1);
        k++) {
      double low = notchEdge(k * mains, -1);
      double high = notchEdge(k * mains, 1);
      addLowPass(taps, (high - NOTCH_TRANSITION) / nyquist, high / nyquist, -1);
      addLowPass(taps, low / nyquist, (low + NOTCH_TRANSITION) / nyquist, 1);
    }
    return new FirFilter(taps);
  }

  /**
   * The edge of the pass band on one side of a notch, whose stop band is a 200th of its frequency
   * wide.
   */
  private static double notchEdge(double frequency, int side) {
    return frequency + side * (frequency / 200 / 2) + side * NOTCH_TRANSITION;
  }

  public double[] taps() {
    return taps.clone();
  }

  /** Filters {@code signal[from, to)} in place, ignoring the samples outside that range. */
  public void apply(float[] signal, int from, int to) {
    int length = to - from;
    int half = taps.length / 2;
    float[] x = Arrays.copyOfRange(signal, from, to);
    double[] block = new double[response.length];
    int step = block.length - 2 * half;
    // Overlap-save: the first 2·half values of each block wrap around, and are thrown away.
    for (int start = 0; start < length; start += step) {
      Fourier.fill(block, x, start - half);
      fft.realForward(block);
      block[0] *= response[0];
      block[1] *= response[1];
      for (int i = 2; i < block.length; i += 2) {
        double real = block[i] * response[i] - block[i + 1] * response[i + 1];
        block[i + 1] = block[i] * response[i + 1] + block[i + 1] * response[i];
        block[i] = real;
      }
      fft.realInverse(block, true);
      for (int i = 0; i < Math.min(step, length - start); i++) {
        signal[from + start + i] = (float) block[2 * half + i];
      }
    }
  }

  private static double transition(double edge, double room) {
    return Math.min(Math.max(edge / 4, 2), room);
  }

  private static double narrowest(double low, double high, double rate) {
    return Math.min(
        low > 0 ? transition(low, low) : Double.POSITIVE_INFINITY,
        high > 0 ? transition(high, rate / 2 - high) : Double.POSITIVE_INFINITY);
  }

  /**
   * Adds a centred low-pass with the given gain, whose edges are fractions of the Nyquist
   * frequency.
   */
  private static void addLowPass(double[] taps, double pass, double stop, int gain) {
    // The length often lies halfway between two integers, so the order of these floating-point
    // operations decides how it rounds.
    double width = (stop - pass) / 2;
    double cutoff = (stop + pass) / 4;
    int half = Math.min(taps.length, (int) Math.rint(HAMMING / width) | 1) / 2;
    double[] sinc = new double[2 * half + 1];
    for (int k = -half; k <= half; k++) {
      double phase = 2 * Math.PI * cutoff * k;
      double window = 0.54 + 0.46 * StrictMath.cos(Math.PI * k / half);
      sinc[half + k] = k == 0 ? 1 : window * StrictMath.sin(phase) / phase;
    }
    double sum = Arrays.stream(sinc).sum();
    for (int k = -half; k <= half; k++) {
      taps[taps.length / 2 + k] += gain * sinc[half + k] / sum;
    }
  }
}
