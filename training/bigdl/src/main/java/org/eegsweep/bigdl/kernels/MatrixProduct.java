package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A matrix product whose operands may be transposed, have a long inner dimension, or be narrower
 * than a vector.
 */
final class MatrixProduct {
  /**
   * A long inner dimension is summed in slices of this length, so that a slice of each operand
   * stays in cache.
   */
  private static final int DEPTH = 128;

  /** A matrix's row stride and column stride. One of them is 1. */
  record Layout(int row, int column) {
    static Layout of(int width) {
      return new Layout(width, 1);
    }

    Layout transposed() {
      return new Layout(column, row);
    }
  }

  private final Layout left;
  private final Layout right;
  private final int n;

  /**
   * The number of columns of the right operand and of the result, padded to at least one vector.
   */
  private final int width;

  private final boolean packs;
  private final int[] rows;
  private final int[] columns;
  private final float[] packed;
  private float[] wide = new float[0];
  private float[] slice = new float[0];

  /** Where the result lies in {@link #wide}, by its number of rows. */
  private final Map<Integer, RunLayout> narrow = new HashMap<>();

  /** Prepares a product whose result has n columns. */
  MatrixProduct(Layout left, Layout right, int n) {
    this.left = left;
    this.right = right;
    this.n = n;
    this.width = Math.max(n, LANES);
    this.packs = right.column() != 1 || width > n;
    this.rows = SimdRoutines.rows(2 * DEPTH, packs ? width : right.row());
    this.columns = SimdRoutines.rows(width > n ? n : 0, right.column());
    this.packed = new float[packs ? rows.length * width : 0];
  }

  /** Writes the dense {@code [m, n]} product of {@code [m, k]} and {@code [k, n]}. */
  void multiply(int m, int k, float[] a, int aAt, float[] b, int bAt, float[] c, int cAt) {
    if (width == n) {
      multiplyWide(m, k, a, aAt, b, bAt, c, cAt);
    } else if (left.column() == 1 && right.row() == 1 && k >= 2 * LANES) {
      if (wide.length < m * n * LANES) {
        wide = new float[m * n * LANES];
      }
      Arrays.fill(wide, 0, m * n * LANES, 0);
      PRODUCTS.dots(m, k, n, a, aAt, left.row(), b, bAt, columns, wide, 0);
      PRODUCTS.totals(m * n, wide, c, cAt);
    } else {
      if (wide.length < m * width) {
        wide = new float[m * width];
      }
      multiplyWide(m, k, a, aAt, b, bAt, wide, 0);
      narrow
          .computeIfAbsent(m, count -> new RunLayout(SimdRoutines.rows(count, width), n))
          .gather(wide, 0, c, cAt);
    }
  }

  private void multiplyWide(
      int m, int k, float[] a, int aAt, float[] b, int bAt, float[] c, int cAt) {
    if (k > 2 * DEPTH && slice.length < m * width) {
      slice = new float[m * width];
    }
    int from = 0;
    while (from < k) {
      int depth = k - from > 2 * DEPTH ? DEPTH : k - from;
      int start = bAt + from * right.row();
      if (packs) {
        pack(depth, b, start);
      }
      PRODUCTS.multiply(
          m,
          width,
          depth,
          a,
          aAt + from * left.column(),
          left.row(),
          left.column(),
          packs ? packed : b,
          packs ? 0 : start,
          rows,
          from == 0 ? c : slice,
          from == 0 ? cAt : 0,
          width);
      if (from > 0) {
        MAPS.plus(m * width, c, cAt, slice, 0, c, cAt);
      }
      from += depth;
    }
  }

  private void pack(int depth, float[] b, int at) {
    if (right.column() != 1) {
      MOVES.transpose(n, depth, b, at, right.column(), packed, 0, width);
      return;
    }
    for (int j = 0; j < n; j++) {
      for (int p = 0; p < depth; p++) {
        packed[p * width + j] = b[at + p * right.row() + j];
      }
    }
  }
}
