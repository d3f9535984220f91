package org.eegsweep.simd;

import static org.eegsweep.simd.Species.LANES;
import static org.eegsweep.simd.Species.MANY_REGISTERS;

import java.util.Arrays;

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
    } else if (k == ShallowProductBlock.DEPTH && m >= 8 && n >= 2 * LANES) {
      for (int next = 0; next < n; next += 2 * LANES) {
        int j = Math.min(next, n - 2 * LANES);
        ShallowProductBlock.multiply(m, a, aAt, aRow, aStep, b, bAt + j, rows, c, cAt + j, cRow);
      }
    } else if (!MANY_REGISTERS && n >= 2 * LANES && (aStep == 1 || aRow == 1)) {
      multiplyContiguous(m, n, k, a, aAt, aRow, aStep, b, bAt, rows, c, cAt, cRow);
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
   * Uses {@link RowMajorBlocks} or {@link ColumnMajorBlocks}. They take whole vectors only, so the
   * last panel moves left as a whole.
   */
  private static void multiplyContiguous(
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
    boolean rowMajor = aStep == 1;
    int column = 0;
    while (column < n) {
      int vectorsLeft = (n - column + LANES - 1) / LANES;
      int width = Math.min(n / LANES, contiguousWidth(m, rowMajor, vectorsLeft));
      int j = Math.min(column, n - width * LANES);
      int in = bAt + j;
      int row = 0;
      while (row < m) {
        int height = contiguousHeight(rowMajor, width, m - row);
        int i = Math.min(row, m - height);
        int from = aAt + i * aRow;
        int to = cAt + i * cRow + j;
        if (!rowMajor && height == 6) {
          ColumnMajorBlocks.sixByTwo(k, a, from, aStep, b, in, rows, c, to, cRow);
        } else if (!rowMajor && width == 2) {
          ColumnMajorBlocks.fourByTwo(k, a, from, aStep, b, in, rows, c, to, cRow);
        } else if (!rowMajor) {
          ColumnMajorBlocks.threeByThree(k, a, from, aStep, b, in, rows, c, to, cRow);
        } else if (width == 5) {
          RowMajorBlocks.twoByFive(k, a, from, aRow, b, in, rows, c, to, cRow);
        } else if (width == 4) {
          RowMajorBlocks.twoByFour(k, a, from, aRow, b, in, rows, c, to, cRow);
        } else if (width == 3) {
          RowMajorBlocks.threeByThree(k, a, from, aRow, b, in, rows, c, to, cRow);
        } else {
          ProductBlocks.fourByTwo(k, LANES, a, from, aRow, aStep, b, in, rows, c, to, cRow);
        }
        row = i + height;
      }
      column = j + width * LANES;
    }
  }

  /** The number of vectors of the next panel, such that the rest splits into panels too. */
  private static int contiguousWidth(int m, boolean rowMajor, int vectorsLeft) {
    // Blocks of three rows would repeat much of a short operand.
    boolean inThrees = m % 3 == 0 || m > 12;
    if (!rowMajor || vectorsLeft <= 3) {
      return vectorsLeft == 3 && inThrees ? 3 : 2;
    } else if (vectorsLeft == 6 && inThrees) {
      return 3;
    }
    return vectorsLeft % 5 == 0 || vectorsLeft == 9 || vectorsLeft > 12 ? 5 : 4;
  }

  private static int contiguousHeight(boolean rowMajor, int width, int rowsLeft) {
    if (width == 2) {
      return !rowMajor && rowsLeft >= 6 && rowsLeft != 8 ? 6 : 4;
    }
    return width == 3 ? 3 : 2;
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
    return width <= 3 && rowsLeft >= 8 && MANY_REGISTERS ? 8 : 4;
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
      } else if (height == 8 && width == 3) {
        LargeProductBlocks.eightByThree(k, last, a, from, aRow, aStep, b, bAt, rows, c, to, cRow);
      } else if (height == 8 && width == 2) {
        TallProductBlocks.eightByTwo(k, last, a, from, aRow, aStep, b, bAt, rows, c, to, cRow);
      } else if (height == 8) {
        TallProductBlocks.eightByOne(k, a, from, aRow, aStep, b, bAt, rows, c, to, cRow);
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
      // The inner loop runs down the columns, since a short loop costs more to start than to run.
      Arrays.fill(y, yAt, yAt + m, 0);
      for (int j = 0; j < n; j++) {
        for (int i = 0; i < m; i++) {
          y[yAt + i] += a[aAt + i * n + j] * b[bAt + i * bRow + j];
        }
      }
      return;
    }
    DotBlocks.rowByRow(m, n, a, aAt, b, bAt, bRow, scratch);
    totals(m, scratch, y, yAt);
  }
}
