package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.Routines.LANES;
import static org.eegsweep.bigdl.kernels.Routines.PRODUCTS;

import org.eegsweep.simd.Simd;
import org.eegsweep.simd.Sums;

/** A matrix product whose operands may be transposed, or narrower than a vector. */
final class Product {
  /** The distances between a matrix's rows, and between its columns. */
  record Layout(int row, int column) {
    static Layout of(int width) {
      return new Layout(width, 1);
    }

    Layout transposed() {
      return new Layout(column, row);
    }
  }

  private final Sums sums = Simd.sums();
  private final Layout left;
  private final Layout right;
  private final int n;

  /** The width at which the right operand is multiplied, and the result is made. */
  private final int width;

  private final boolean packs;
  private int[] rows = new int[0];
  private float[] packed = new float[0];
  private float[] wide = new float[0];

  /** For results of n columns. */
  Product(Layout left, Layout right, int n) {
    this.left = left;
    this.right = right;
    this.n = n;
    this.width = Math.max(n, LANES);
    this.packs = right.column() != 1 || width > n;
  }

  /** Writes the dense {@code [m, n]} product of {@code [m, k]} and {@code [k, n]}. */
  void multiply(int m, int k, float[] a, int aAt, float[] b, int bAt, float[] c, int cAt) {
    if (width > n && left.column() == 1 && right.row() == 1 && k >= 8 * LANES) {
      for (int i = 0; i < m; i++) {
        for (int j = 0; j < n; j++) {
          c[cAt + i * n + j] =
              sums.dot(k, 0, 0, a, aAt + i * left.row(), b, bAt + j * right.column());
        }
      }
      return;
    }
    if (rows.length < k) {
      rows = Routines.rows(k, packs ? width : right.row());
      packed = new float[packs ? k * width : 0];
    }
    if (packs) {
      pack(k, b, bAt);
    }
    float[] source = packs ? packed : b;
    int sourceAt = packs ? 0 : bAt;
    if (width == n) {
      PRODUCTS.multiply(
          m, n, k, a, aAt, left.row(), left.column(), source, sourceAt, rows, c, cAt, n);
      return;
    }
    if (wide.length < m * width) {
      wide = new float[m * width];
    }
    PRODUCTS.multiply(
        m, width, k, a, aAt, left.row(), left.column(), source, sourceAt, rows, wide, 0, width);
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < m; i++) {
        c[cAt + i * n + j] = wide[i * width + j];
      }
    }
  }

  /** In strips, so that a large transposition reads and writes whole cache lines. */
  private void pack(int k, float[] b, int bAt) {
    int row = right.row();
    for (int from = 0; from < k; from += 32) {
      int to = Math.min(k, from + 32);
      for (int j = 0; j < n; j++) {
        int column = bAt + j * right.column();
        for (int p = from; p < to; p++) {
          packed[p * width + j] = b[column + p * row];
        }
      }
    }
  }
}
