package org.eegsweep.simd;

import static org.eegsweep.simd.Species.LANES;
import static org.eegsweep.simd.Species.MANY_REGISTERS;

/**
 * Splits matrix products into blocks that fit the registers. The last block of a range overlaps the
 * one before it rather than being cut short: values that are computed twice come out the same.
 */
final class VectorMatrixProducts extends MatrixProducts {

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
    } else if (!MANY_REGISTERS && n >= 2 * LANES && (aStep == 1 || aRow == 1)) {
      multiplyDense(m, n, k, a, aAt, aRow, aStep, b, bAt, rows, c, cAt, cRow);
    } else {
      int column = 0;
      while (column < n) {
        int width = width(m, (n - column + LANES - 1) / LANES);
        int j = Math.min(column, n - LANES);
        int last = Math.min((width - 1) * LANES, n - LANES - j);
        panel(m, width, k, last, a, aAt, aRow, aStep, b, bAt + j, rows, c, cAt + j, cRow);
        column = j + width * LANES;
      }
    }
  }

  /**
   * Uses {@link DenseProductBlocks} for the rows that they fit, and the general blocks for the
   * rest. They take whole vectors only, so the last panel moves left as a whole.
   */
  private static void multiplyDense(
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
    int column = 0;
    while (column < n) {
      int width = denseWidth(aStep, (n - column + LANES - 1) / LANES, n / LANES);
      int j = Math.max(0, Math.min(column, n - width * LANES));
      int last = Math.min((width - 1) * LANES, n - LANES - j);
      int height = last < (width - 1) * LANES ? 0 : denseHeight(aStep, width);
      int done = width == 5 ? m : inDenseBlocks(m, height);
      for (int row = 0; row < done; row += height) {
        int i = Math.min(row, m - height);
        int from = aAt + i * aRow;
        int to = cAt + i * cRow + j;
        if (width == 5) {
          DenseProductBlocks.twoByFive(k, a, from, aRow, b, bAt + j, rows, c, to, cRow);
        } else if (width == 3) {
          DenseProductBlocks.threeByThree(k, a, from, aRow, b, bAt + j, rows, c, to, cRow);
        } else {
          DenseProductBlocks.sixByTwo(k, a, from, aStep, b, bAt + j, rows, c, to, cRow);
        }
      }
      int from = aAt + done * aRow;
      int to = cAt + done * cRow + j;
      panel(m - done, width, k, last, a, from, aRow, aStep, b, bAt + j, rows, c, to, cRow);
      column = j + width * LANES;
    }
  }

  /** The number of vectors of the next panel, given how many whole ones a row has. */
  private static int denseWidth(int aStep, int vectorsLeft, int whole) {
    if (aStep != 1) {
      return vectorsLeft == 3 ? 3 : 2;
    }
    return vectorsLeft % 3 != 0 && vectorsLeft >= 5 && whole >= 5
        ? 5
        : vectorsLeft % 3 == 0 ? 3 : 2;
  }

  /** The number of rows of the dense block of a width, or 0 if there is none. */
  private static int denseHeight(int aStep, int width) {
    if (aStep != 1) {
      return width == 2 ? 6 : 0;
    }
    return width == 5 ? 2 : width == 3 ? 3 : 0;
  }

  /**
   * The number of rows for dense blocks. The rest is whole blocks of four if possible, and never
   * less than one such block.
   */
  private static int inDenseBlocks(int m, int height) {
    for (int rest = 0; height > 0 && rest <= Math.min(m, 8); rest += 4) {
      if ((m - rest) % height == 0) {
        return m - rest;
      }
    }
    return height == 0 ? 0 : (m - 4) / height * height;
  }

  /** The number of vectors of the next panel, such that all panels are about equally wide. */
  private static int width(int m, int vectorsLeft) {
    int widest = !MANY_REGISTERS ? 3 : m >= 20 || m % 5 == 0 ? 5 : 4;
    int panels = (vectorsLeft + widest - 1) / widest;
    return (vectorsLeft + panels - 1) / panels;
  }

  /** The number of rows of a panel's next block. */
  private static int height(int width, int rowsLeft) {
    if (width == 5 || (width == 4 && rowsLeft >= 5 && (rowsLeft > 16 || rowsLeft % 4 != 0))) {
      return 5;
    }
    return width == 3 && rowsLeft >= 8 && MANY_REGISTERS ? 8 : 4;
  }

  /**
   * All rows of a few vectors of columns, whose part of the right operand stays in the L1 cache.
   */
  private static void panel(
      int m,
      int width,
      int k,
      int last,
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
    int row = 0;
    while (row < m) {
      int height = height(width, m - row);
      int i = Math.min(row, m - height);
      int from = aAt + i * aRow;
      int to = cAt + i * cRow;
      if (width == 5) {
        LargeProductBlocks.fiveByFive(k, last, a, from, aRow, aStep, b, bAt, rows, c, to, cRow);
      } else if (height == 5) {
        LargeProductBlocks.fiveByFour(k, last, a, from, aRow, aStep, b, bAt, rows, c, to, cRow);
      } else if (height == 8) {
        LargeProductBlocks.eightByThree(k, last, a, from, aRow, aStep, b, bAt, rows, c, to, cRow);
      } else if (width == 4) {
        LargeProductBlocks.fourByFour(k, last, a, from, aRow, aStep, b, bAt, rows, c, to, cRow);
      } else if (width == 3) {
        ProductBlocks.fourByThree(k, last, a, from, aRow, aStep, b, bAt, rows, c, to, cRow);
      } else if (width == 2) {
        ProductBlocks.fourByTwo(k, last, a, from, aRow, aStep, b, bAt, rows, c, to, cRow);
      } else {
        ProductBlocks.fourByOne(k, a, from, aRow, aStep, b, bAt, rows, c, to, cRow);
      }
      row = i + height;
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
      int p = 0;
      for (; MANY_REGISTERS && n % LANES == 0 && p < k - 3; p += 4) {
        DotBlocks.fourByFour(
            n,
            a,
            aAt + i * aRow,
            aRow,
            b,
            bAt,
            rows,
            p,
            totals,
            (first + i * k + p) * LANES,
            k * LANES);
      }
      for (; p < k - 1; p += 2) {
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

  @Override
  public void rowDots(
      int m,
      int n,
      float[] a,
      int aAt,
      float[] b,
      int bAt,
      int bRow,
      float[] scratch,
      float[] y,
      int yAt) {
    if (n < LANES) {
      super.rowDots(m, n, a, aAt, b, bAt, bRow, scratch, y, yAt);
      return;
    }
    DotBlocks.rowByRow(m, n, a, aAt, b, bAt, bRow, scratch);
    totals(m, scratch, y, yAt);
  }
}
