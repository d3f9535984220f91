package org.eegsweep.simd;

/**
 * Products of a symmetric matrix of n rows and a bundle (see {@link BundleFilters}) of n steps, in
 * scalar loops. Row i starts at {@code a[rows[i]]}, and may stop after the {@link #BLOCK} of
 * columns that has its diagonal. So each stored value serves twice. a needs room for a block of
 * values more, and x and y for a block of steps more, which y does not keep.
 */
public class SymmetricMixes {
  public static final int BLOCK = 8;

  private final int lanes;

  SymmetricMixes(int lanes) {
    this.lanes = lanes;
  }

  /** {@code y[j] = Σi a[i, j] · x[i]}. */
  public void mix(int n, int[] rows, float[] a, int aAt, float[] x, int xAt, float[] y) {
    sum(0, n, rows, a, aAt, x, xAt, y);
  }

  /** {@code y[j] = Σi a[i, j] · (x[i] − x[j])}. */
  public void mixDifferences(int n, int[] rows, float[] a, int aAt, float[] x, int xAt, float[] y) {
    sum(1, n, rows, a, aAt, x, xAt, y);
  }

  private void sum(
      float own, int n, int[] rows, float[] a, int aAt, float[] x, int xAt, float[] y) {
    for (int at = 0; at < n * lanes; at++) {
      int j = at / lanes;
      float sum = 0;
      for (int i = 0; i < n; i++) {
        sum +=
            a[aAt + rows[Math.max(i, j)] + Math.min(i, j)]
                * (x[xAt + i * lanes + at % lanes] - own * x[xAt + at]);
      }
      y[at] = sum;
    }
  }
}
