package org.eegsweep.simd;

import static org.eegsweep.simd.LargeFilterBlock.STEPS;
import static org.eegsweep.simd.Species.LANES;
import static org.eegsweep.simd.Species.MANY_REGISTERS;

/**
 * Splits the work on a bundle into {@link MixBlocks}, {@link UnmixBlocks} and {@link
 * BundleFilterBlocks}. The last block may overlap the one before it.
 */
final class VectorBundleFilters extends BundleFilters {
  /**
   * The number of steps filtered by all taps before moving on, so that they stay in the L1 cache.
   */
  private static final int CHUNK = 2048 / LANES;

  private static final float[] ZEROS = new float[(CHUNK + TAPS) * LANES];

  private VectorBundleFilters() {
    super(LANES);
  }

  static BundleFilters create() {
    return new VectorBundleFilters();
  }

  @Override
  public void mix(
      int n, int k, float[] w, int wAt, float[] x, int xAt, int xRow, float[] y, int yAt) {
    if (n < 8) {
      super.mix(n, k, w, wAt, x, xAt, xRow, y, yAt);
      return;
    }
    int t = 0;
    for (; MANY_REGISTERS && n - t >= 20; t += 20) {
      MixBlocks.mixTwenty(k, w, wAt, x, xAt + t, xRow, y, yAt + t * LANES);
    }
    for (; n - t > 16 || n - t == 12; t += 12) {
      MixBlocks.mixTwelve(k, w, wAt, x, xAt + t, xRow, y, yAt + t * LANES);
    }
    for (; t < n; t += 8) {
      int first = Math.min(t, n - 8);
      MixBlocks.mixEight(k, w, wAt, x, xAt + first, xRow, y, yAt + first * LANES);
    }
  }

  @Override
  public void mixTwo(
      int n,
      int k,
      float[] w,
      int wAt,
      int wLine,
      float[] x,
      int xAt,
      int xRow,
      float[] y,
      int yAt,
      int yLine) {
    if (n < 6) {
      super.mixTwo(n, k, w, wAt, wLine, x, xAt, xRow, y, yAt, yLine);
      return;
    }
    for (int next = 0; next < n; next += 6) {
      int t = Math.min(next, n - 6);
      MixBlocks.mixSixByTwo(k, w, wAt, wLine, x, xAt + t, xRow, y, yAt + t * LANES, yLine);
    }
  }

  @Override
  public void unmix(
      int bundles,
      int n,
      int k,
      float[] g,
      int gAt,
      int gLine,
      float[] x,
      int xAt,
      int xRow,
      float[] y) {
    // One row by itself takes a third of the time of a block of four.
    int inFours = k < 4 || k % 4 == 1 ? k / 4 * 4 : k;
    for (int b = 0; b < bundles; b += 2) {
      boolean pair = b + 1 < bundles;
      int next = 0;
      for (; (MANY_REGISTERS || !pair) && k >= 8 && inFours - next > 4; next += 8) {
        int row = Math.min(next, k - 8);
        int to = (b * k + row) * LANES;
        if (pair) {
          UnmixBlocks.unmixEightByTwo(
              n, g, gAt + b * gLine, gLine, x, xAt + row * xRow, xRow, y, to, k * LANES);
        } else {
          UnmixBlocks.unmixEight(n, g, gAt + b * gLine, x, xAt + row * xRow, xRow, y, to);
        }
      }
      for (; next < inFours; next += 4) {
        int row = Math.min(next, k - 4);
        if (pair) {
          UnmixBlocks.unmixFourByTwo(
              n,
              g,
              gAt + b * gLine,
              gLine,
              x,
              xAt + row * xRow,
              xRow,
              y,
              (b * k + row) * LANES,
              k * LANES);
        } else {
          UnmixBlocks.unmixFour(
              n, g, gAt + b * gLine, x, xAt + row * xRow, xRow, y, (b * k + row) * LANES);
        }
      }
      for (int one = b; one < Math.min(b + 2, bundles); one++) {
        for (int row = inFours; row < k; row++) {
          UnmixBlocks.unmixOne(
              n, g, gAt + one * gLine, x, xAt + row * xRow, y, (one * k + row) * LANES);
        }
      }
    }
  }

  @Override
  public void filter(int n, int k, float[] w, int wAt, float[] x, int xAt, float[] y, int yAt) {
    if (fitsLargeBlock(n, k)) {
      correlate(n, k, w, wAt, x, xAt, y, yAt);
      return;
    }
    for (int t = 0; t < n; t += CHUNK) {
      int at = yAt + t * LANES;
      for (int p = 0; p < k; p += TAPS) {
        BundleFilterBlocks.filterFive(
            Math.min(CHUNK, n - t),
            w,
            wAt + p * LANES,
            x,
            xAt + (t + p) * LANES,
            p == 0 ? ZEROS : y,
            p == 0 ? 0 : at,
            y,
            at);
      }
    }
  }

  @Override
  public void correlate(int n, int k, float[] w, int wAt, float[] x, int xAt, float[] y, int yAt) {
    if (fitsLargeBlock(n, k)) {
      for (int next = 0; next < n; next += STEPS) {
        int t = Math.min(next, n - STEPS);
        if (n - next <= 8 && k > 10 * TAPS) {
          BundleFilterBlocks.correlateEight(
              k, w, wAt, x, xAt + (n - 8) * LANES, y, yAt + (n - 8) * LANES);
        } else {
          LargeFilterBlock.correlate(k, w, wAt, x, xAt + t * LANES, y, yAt + t * LANES);
        }
      }
      return;
    }
    // A single step takes a quarter of the time of a block of eight.
    int inEights = n < 8 || n % 8 < 4 ? n / 8 * 8 : n;
    for (int next = 0; next < inEights; next += 8) {
      int t = Math.min(next, n - 8);
      BundleFilterBlocks.correlateEight(k, w, wAt, x, xAt + t * LANES, y, yAt + t * LANES);
    }
    for (int t = inEights; t < n; t++) {
      BundleFilterBlocks.correlateOne(k, w, wAt, x, xAt + t * LANES, y, yAt + t * LANES);
    }
  }

  private static boolean fitsLargeBlock(int n, int k) {
    return MANY_REGISTERS && n >= STEPS && k % TAPS == 0;
  }
}
