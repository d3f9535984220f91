package org.eegsweep.simd;

/**
 * Copies that rearrange values, in scalar loops. Each array argument is followed by the index of
 * its first value.
 */
public class Copies {
  /** A shorter run is copied faster value by value than by {@code System.arraycopy}. */
  private static final int SHORT = 16;

  Copies() {}

  /** Copies runs of n values, which start at {@code starts} in x, contiguously into y. */
  public void gather(int n, int[] starts, float[] x, int xAt, float[] y, int yAt) {
    if (n == 1) {
      for (int run = 0; run < starts.length; run++) {
        y[yAt + run] = x[xAt + starts[run]];
      }
      return;
    }
    for (int run = 0; run < starts.length; run++) {
      System.arraycopy(x, xAt + starts[run], y, yAt + run * n, n);
    }
  }

  /**
   * The reverse of {@link #gather}: copies contiguous runs from x to the offsets {@code starts} in
   * y.
   */
  public void scatter(int n, int[] starts, float[] x, int xAt, float[] y, int yAt) {

    if (n < SHORT) {
      for (int i = 0; i < n; i++) {
        for (int run = 0, from = xAt + i; run < starts.length; run++, from += n) {
          y[yAt + i + starts[run]] = x[from];
        }
      }
      return;
    }
    for (int run = 0; run < starts.length; run++) {
      System.arraycopy(x, xAt + run * n, y, yAt + starts[run], n);
    }
  }

  /** {@code y[j·yRow + i] = x[i·xRow + j]}, for i < m and j < n. */
  public void transpose(int m, int n, float[] x, int xAt, int xRow, float[] y, int yAt, int yRow) {
    if (m > n) {
      transposeTall(m, n, x, xAt, xRow, y, yAt, yRow);
      return;
    }
    // Work in strips, so that a large transpose reads and writes whole cache lines.
    for (int from = 0; from < n; from += 64) {
      int to = Math.min(n, from + 64);
      int i = 0;
      for (; i <= m - 4; i += 4) {
        int row = xAt + i * xRow;
        for (int j = from, at = yAt + from * yRow + i; j < to; j++, at += yRow) {
          y[at] = x[row + j];
          y[at + 3] = x[row + 3 * xRow + j];
          y[at + 1] = x[row + xRow + j];
          y[at + 2] = x[row + 2 * xRow + j];
        }
      }
      for (; i < m; i++) {
        for (int j = from; j < to; j++) {
          y[yAt + j * yRow + i] = x[xAt + i * xRow + j];
        }
      }
    }
  }

  /**
   * As {@link #scatter}, for ascending starts. Up to a vector of values after each run may be set
   * to zero, which spares short runs a copy of each value.
   */
  public void spread(int n, int[] starts, float[] x, int xAt, float[] y, int yAt) {
    scatter(n, starts, x, xAt, y, yAt);
  }

  /**
   * The inner loop runs along the longer side, since a short loop costs more to start than to run.
   */
  private static void transposeTall(
      int m, int n, float[] x, int xAt, int xRow, float[] y, int yAt, int yRow) {
    for (int from = 0; from < m; from += 128) {
      int to = Math.min(m, from + 128);
      int j = 0;
      for (; j <= n - 4; j += 4) {
        int row = yAt + j * yRow;
        for (int i = from, at = xAt + from * xRow + j; i < to; i++, at += xRow) {
          y[row + i] = x[at];
          y[row + 3 * yRow + i] = x[at + 3];
          y[row + yRow + i] = x[at + 1];
          y[row + 2 * yRow + i] = x[at + 2];
        }
      }
      for (; j < n; j++) {
        for (int i = from; i < to; i++) {
          y[yAt + j * yRow + i] = x[xAt + i * xRow + j];
        }
      }
    }
  }
}
