package org.eegsweep.simd;

import static org.eegsweep.simd.Species.LANES;

/**
 * Splits matrix products into blocks that fit the registers. The last block of a range overlaps the
 * one before it rather than being cut short: values that are computed twice come out the same.
 */
final class VectorMatrixProducts extends MatrixProducts {
  /** Columns are taken in chunks, so that a chunk of the right operand stays in the L1 cache. */
  private static final int CHUNK = 30 * LANES;

  static MatrixProducts create() {
    return new VectorMatrixProducts();
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void multiply(
      int m,
      int n,
      int k,
      float[] a,
      int aAt,
      int aRow,
      int aStep,
      float[] b,
      int bAt,
      int[] rows,
      float[] c,
      int cAt,
      int cRow) {
    if (n < LANES) {
      super.multiply(m, n, k, a, aAt, aRow, aStep, b, bAt, rows, c, cAt, cRow);
    } else if (m < 4) {
      for (int i = 0; i < m; i++) {
        LineBlocks.multiply(n, k, a, aAt + i * aRow, aStep, b, bAt, rows, c, cAt + i * cRow);
      }
    } else {
      for (int from = 0; from < n; from += CHUNK) {
        int to = Math.min(n, from + CHUNK);
        for (int row = 0; row < m; row += 4) {
          int i = Math.min(row, m - 4);
          fourRows(
              from, to, k, a, aAt + i * aRow, aRow, aStep, b, bAt, rows, c, cAt + i * cRow, cRow);
        }
      }
    }
  }

  private static void fourRows(
      int from,
      int to,
      int k,
      float[] a,
      int aAt,
      int aRow,
      int aStep,
      float[] b,
      int bAt,
      int[] rows,
      float[] c,
      int cAt,
      int cRow) {
    int column = from;
    while (column < to) {
      int left = (to - column + LANES - 1) / LANES;
      int width = Math.min(left == 4 ? 2 : Math.min(left, 3), to / LANES);
      int j = Math.min(column, to - width * LANES);
      if (width == 3) {
        ProductBlocks.fourByThree(k, a, aAt, aRow, aStep, b, bAt + j, rows, c, cAt + j, cRow);
      } else if (width == 2) {
        ProductBlocks.fourByTwo(k, a, aAt, aRow, aStep, b, bAt + j, rows, c, cAt + j, cRow);
      } else {
        ProductBlocks.fourByOne(k, a, aAt, aRow, aStep, b, bAt + j, rows, c, cAt + j, cRow);
      }
      column = j + width * LANES;
    }
  }

  @Override
  public void dots(
      int m,
      int n,
      int k,
      float[] a,
      int aAt,
      int aRow,
      float[] b,
      int bAt,
      int[] rows,
      float[] totals,
      int first) {
    if (n < LANES) {
      super.dots(m, n, k, a, aAt, aRow, b, bAt, rows, totals, first);
      return;
    }
    int inFours = m / 4 * 4;
    for (int i = 0; i < inFours; i += 4) {
      for (int p = 0; p < k - 1; p += 2) {
        DotBlocks.fourByTwo(
            n,
            a,
            aAt + i * aRow,
            aRow,
            b,
            bAt + rows[p],
            bAt + rows[p + 1],
            totals,
            (first + i * k + p) * LANES,
            k * LANES);
      }
    }
    for (int i = k % 2 == 1 ? 0 : inFours; i < m; i++) {
      int from = i < inFours ? k - 1 : 0;
      DotBlocks.oneRow(
          n, from, k, a, aAt + i * aRow, b, bAt, rows, totals, (first + i * k) * LANES);
    }
  }
}
