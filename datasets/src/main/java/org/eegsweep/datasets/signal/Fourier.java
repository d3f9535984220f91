package org.eegsweep.datasets.signal;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** FFT plans and edge padding, shared by {@link FirFilter} and {@link Resampler}. */
final class Fourier {
  static {
    // A Spark task has one core, and JTransforms' own threads would keep the JVM from exiting.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private Fourier() {}

  static DoubleFFT_1D plan(int size) {
    return new DoubleFFT_1D(size);
  }

  /** Fills a block with {@code x} from {@code start} on, padded at either end as MNE pads. */
  static void fill(double[] block, float[] x, int start) {
    int from = Math.min(block.length, Math.max(0, -start));
    int to = Math.max(from, Math.min(block.length, x.length - start));
    for (int i = 0; i < from; i++) {
      block[i] = beyond(x, start + i);
    }
    for (int i = from; i < to; i++) {
      block[i] = x[start + i];
    }
    for (int i = to; i < block.length; i++) {
      block[i] = beyond(x, start + i);
    }
  }

  /**
   * The padding value at an index outside the signal: the odd reflection about the end point, and
   * zeros beyond the reflection.
   */
  private static double beyond(float[] x, int at) {
    int end = at < 0 ? 0 : x.length - 1;
    int mirror = 2 * end - at;
    return mirror >= 0 && mirror < x.length ? 2.0 * x[end] - x[mirror] : 0;
  }
}
