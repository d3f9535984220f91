package org.eegsweep.simd;

/**
 * Filters on a bundle: as many series as a vector has lanes, interleaved, so that step t of series
 * l is at {@code t·lanes + l}. Every sum then stays within a lane, and a shift in time is a shift
 * by whole vectors. This class is the scalar implementation.
 */
public class BundleFilters {
  /** A filter's length must be a multiple of this number; pad the taps with zeros. */
  public static final int TAPS = 5;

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

  /** Two mixes of the same rows. The second's weights and result follow the first's by a line. */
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
    mix(n, k, w, wAt, x, xAt, xRow, y, yAt);
    mix(n, k, w, wAt + wLine, x, xAt, xRow, y, yAt + yLine);
  }

  /**
   * The gradient of a mix's weights: {@code y[p] = Σt g[t] · x[p·xRow + t]}, for t < n and p < k,
   * for several bundles. The bundles of g are {@code gLine} apart, and those of y are contiguous.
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
