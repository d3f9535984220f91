package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.Arrays;

/**
 * Copies of one row, end to end, so that a bias meets many short rows in one run of whole vectors.
 * A tile also sums rows, each copy taking its share.
 */
final class RowTile {
  private final int n;
  private final float[] values;

  RowTile(int n) {
    this.n = n;
    this.values = new float[n * rows(n)];
  }

  /**
   * The number of rows of a tile: about a thousand values, in whole vectors if the rows are short.
   */
  static int rows(int n) {
    return n >= 16 * LANES
        ? Math.max(1, 1024 / n)
        : SimdRoutines.wholeVectors(Math.max(1, 1024 / n));
  }

  float[] values() {
    return values;
  }

  void load(float[] row) {
    for (int at = 0; at < values.length; at += n) {
      System.arraycopy(row, 0, values, at, n);
    }
  }

  /** Adds the row to each of so many rows of y. */
  void addTo(int rows, float[] y, int yAt) {
    for (int done = 0; done < rows * n; done += values.length) {
      MAPS.plus(Math.min(values.length, rows * n - done), y, yAt + done, values, 0, y, yAt + done);
    }
  }

  void clear() {
    Arrays.fill(values, 0);
  }

  /** Adds so many rows of x to the sum. */
  void add(int rows, float[] x, int xAt) {
    for (int done = 0; done < rows * n; done += values.length) {
      MAPS.plus(Math.min(values.length, rows * n - done), values, 0, x, xAt + done, values, 0);
    }
  }

  /** Writes the sum of all rows that were added. */
  void sum(float[] row) {
    System.arraycopy(values, 0, row, 0, n);
    for (int at = n; at < values.length; at += n) {
      MAPS.plus(n, row, 0, values, at, row, 0);
    }
  }
}
