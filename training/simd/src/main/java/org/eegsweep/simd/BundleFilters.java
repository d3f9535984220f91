package org.eegsweep.simd;

/**
 * Filters on a bundle: as many series as a vector has lanes, interleaved, so that step t of series
 * l is at {@code t·lanes + l}. Every sum then stays within a lane, and a shift in time is a shift
 * by whole vectors. This class is the scalar implementation.
 */
public class BundleFilters {
  /** A filter's length must be a multiple of this number; pad the taps with zeros. */
  public static final int TAPS = 5;

  /** The routines on triples read, and may write, so many steps past the end of a series. */
  public static final int OVERRUN = 10;

  private final int lanes;

  BundleFilters(int lanes) {
    this.lanes = lanes;
  }

  /**
   * {@code y[t] = Σp w[p] · x[p·xRow + t]}, for t < n and p < k. w and y are bundles, and x is
   * plain rows.
   */
  public void mix(
      int n, int k, float[] w, int wAt, float[] x, int xAt, int xRow, float[] y, int yAt) {
    product(n, k, w, wAt, x, xAt, 1, xRow, y, yAt);
  }

  /**
   * The gradient of a mix's weights: {@code y[p] = Σt g[t] · x[p·xRow + t]}, for t < n and p < k,
   * for several bundles. The bundles of g are {@code gLine} apart, and those of y are contiguous,
   * with room for 3 steps more.
   */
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
    for (int b = 0; b < bundles; b++) {
      product(k, n, g, gAt + b * gLine, x, xAt, xRow, 1, y, b * k * lanes);
    }
  }

  /**
   * As {@link #correlate}, for a long series and few taps. k is a multiple of {@link #TAPS}, and y
   * is read, but not changed, for {@link #TAPS} steps past its end.
   */
  public void filter(int n, int k, float[] w, int wAt, float[] x, int xAt, float[] y, int yAt) {
    correlate(n, k, w, wAt, x, xAt, y, yAt);
  }

  /** {@code y[t] = Σp w[p] · x[t + p]}, for t < n and p < k. */
  public void correlate(int n, int k, float[] w, int wAt, float[] x, int xAt, float[] y, int yAt) {
    for (int i = 0; i < n * lanes; i++) {
      float sum = 0;
      for (int p = 0; p < k; p++) {
        sum += w[wAt + p * lanes + i % lanes] * x[xAt + i + p * lanes];
      }
      y[yAt + i] = sum;
    }
  }

  /**
   * A filter whose taps come in triples of neighbours: {@code y[t] = Σp Σu w[3p + u] · x[t +
   * offsets[p] + u]}, for t < n and u < 3. A kernel over several axes has that form on a flattened
   * grid.
   */
  public void filterTriples(
      int n, int[] offsets, float[] w, int wAt, float[] x, int xAt, float[] y) {
    for (int i = 0; i < n * lanes; i++) {
      float sum = 0;
      for (int tap = 0; tap < 3 * offsets.length; tap++) {
        sum += w[wAt + tap * lanes + i % lanes] * x[xAt + i + (offsets[tap / 3] + tap % 3) * lanes];
      }
      y[i] = sum;
    }
  }

  /**
   * Adds the gradient of those taps to y, which has room for a multiple of three triples. g is zero
   * after its n steps.
   */
  public void correlateTriples(
      int n, int[] offsets, float[] g, int gAt, float[] x, float[] y, int yAt) {
    for (int i = 0; i < 3 * offsets.length * lanes; i++) {
      int at = (offsets[i / lanes / 3] + i / lanes % 3) * lanes + i % lanes;
      float sum = 0;
      for (int t = 0; t < n; t++) {
        sum += g[gAt + t * lanes + i % lanes] * x[at + t * lanes];
      }
      y[yAt + i] += sum;
    }
  }

  private void product(
      int n,
      int k,
      float[] w,
      int wAt,
      float[] x,
      int xAt,
      int xOuter,
      int xInner,
      float[] y,
      int yAt) {
    for (int i = 0; i < n * lanes; i++) {
      float sum = 0;
      for (int p = 0; p < k; p++) {
        sum += w[wAt + p * lanes + i % lanes] * x[xAt + i / lanes * xOuter + p * xInner];
      }
      y[yAt + i] = sum;
    }
  }
}
