package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;
import static org.eegsweep.simd.Species.TAIL;

import jdk.incubator.vector.FloatVector;

/**
 * Register-blocked dot products of length n, which is at least one vector. See {@link
 * ProductBlocks}.
 */
final class DotBlocks {
  private DotBlocks() {}

  /**
   * Needs 32 registers, and n to be whole vectors. The rows of b are {@code rows[p]} and the three
   * after it.
   */
  static void fourByFour(
      int n,
      float[] a,
      int aAt,
      int aRow,
      float[] b,
      int bAt,
      int[] rows,
      int p,
      float[] totals,
      int at,
      int row) {
    int at0 = bAt + rows[p];
    int at1 = bAt + rows[p + 1];
    int at2 = bAt + rows[p + 2];
    int at3 = bAt + rows[p + 3];
    FloatVector t00 = FloatVector.fromArray(FLOATS, totals, at);
    FloatVector t01 = FloatVector.fromArray(FLOATS, totals, at + LANES);
    FloatVector t02 = FloatVector.fromArray(FLOATS, totals, at + 2 * LANES);
    FloatVector t03 = FloatVector.fromArray(FLOATS, totals, at + 3 * LANES);
    FloatVector t10 = FloatVector.fromArray(FLOATS, totals, at + row);
    FloatVector t11 = FloatVector.fromArray(FLOATS, totals, at + row + LANES);
    FloatVector t12 = FloatVector.fromArray(FLOATS, totals, at + row + 2 * LANES);
    FloatVector t13 = FloatVector.fromArray(FLOATS, totals, at + row + 3 * LANES);
    FloatVector t20 = FloatVector.fromArray(FLOATS, totals, at + 2 * row);
    FloatVector t21 = FloatVector.fromArray(FLOATS, totals, at + 2 * row + LANES);
    FloatVector t22 = FloatVector.fromArray(FLOATS, totals, at + 2 * row + 2 * LANES);
    FloatVector t23 = FloatVector.fromArray(FLOATS, totals, at + 2 * row + 3 * LANES);
    FloatVector t30 = FloatVector.fromArray(FLOATS, totals, at + 3 * row);
    FloatVector t31 = FloatVector.fromArray(FLOATS, totals, at + 3 * row + LANES);
    FloatVector t32 = FloatVector.fromArray(FLOATS, totals, at + 3 * row + 2 * LANES);
    FloatVector t33 = FloatVector.fromArray(FLOATS, totals, at + 3 * row + 3 * LANES);
    for (int j = 0; j < n; j += LANES) {
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, at0 + j);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, at1 + j);
      FloatVector b2 = FloatVector.fromArray(FLOATS, b, at2 + j);
      FloatVector b3 = FloatVector.fromArray(FLOATS, b, at3 + j);
      FloatVector left = FloatVector.fromArray(FLOATS, a, aAt + j);
      t00 = left.fma(b0, t00);
      t01 = left.fma(b1, t01);
      t02 = left.fma(b2, t02);
      t03 = left.fma(b3, t03);
      left = FloatVector.fromArray(FLOATS, a, aAt + aRow + j);
      t10 = left.fma(b0, t10);
      t11 = left.fma(b1, t11);
      t12 = left.fma(b2, t12);
      t13 = left.fma(b3, t13);
      left = FloatVector.fromArray(FLOATS, a, aAt + 2 * aRow + j);
      t20 = left.fma(b0, t20);
      t21 = left.fma(b1, t21);
      t22 = left.fma(b2, t22);
      t23 = left.fma(b3, t23);
      left = FloatVector.fromArray(FLOATS, a, aAt + 3 * aRow + j);
      t30 = left.fma(b0, t30);
      t31 = left.fma(b1, t31);
      t32 = left.fma(b2, t32);
      t33 = left.fma(b3, t33);
    }
    FLOAT_VECTOR.cast(t00).intoArray(totals, at);
    FLOAT_VECTOR.cast(t01).intoArray(totals, at + LANES);
    FLOAT_VECTOR.cast(t02).intoArray(totals, at + 2 * LANES);
    FLOAT_VECTOR.cast(t03).intoArray(totals, at + 3 * LANES);
    FLOAT_VECTOR.cast(t10).intoArray(totals, at + row);
    FLOAT_VECTOR.cast(t11).intoArray(totals, at + row + LANES);
    FLOAT_VECTOR.cast(t12).intoArray(totals, at + row + 2 * LANES);
    FLOAT_VECTOR.cast(t13).intoArray(totals, at + row + 3 * LANES);
    FLOAT_VECTOR.cast(t20).intoArray(totals, at + 2 * row);
    FLOAT_VECTOR.cast(t21).intoArray(totals, at + 2 * row + LANES);
    FLOAT_VECTOR.cast(t22).intoArray(totals, at + 2 * row + 2 * LANES);
    FLOAT_VECTOR.cast(t23).intoArray(totals, at + 2 * row + 3 * LANES);
    FLOAT_VECTOR.cast(t30).intoArray(totals, at + 3 * row);
    FLOAT_VECTOR.cast(t31).intoArray(totals, at + 3 * row + LANES);
    FLOAT_VECTOR.cast(t32).intoArray(totals, at + 3 * row + 2 * LANES);
    FLOAT_VECTOR.cast(t33).intoArray(totals, at + 3 * row + 3 * LANES);
  }

  static void fourByTwo(
      int n,
      float[] a,
      int aAt,
      int aRow,
      float[] b,
      int at0,
      int at1,
      float[] totals,
      int at,
      int row) {
    FloatVector t00 = FloatVector.fromArray(FLOATS, totals, at);
    FloatVector t01 = FloatVector.fromArray(FLOATS, totals, at + LANES);
    FloatVector t10 = FloatVector.fromArray(FLOATS, totals, at + row);
    FloatVector t11 = FloatVector.fromArray(FLOATS, totals, at + row + LANES);
    FloatVector t20 = FloatVector.fromArray(FLOATS, totals, at + 2 * row);
    FloatVector t21 = FloatVector.fromArray(FLOATS, totals, at + 2 * row + LANES);
    FloatVector t30 = FloatVector.fromArray(FLOATS, totals, at + 3 * row);
    FloatVector t31 = FloatVector.fromArray(FLOATS, totals, at + 3 * row + LANES);
    for (int j = 0; j <= n - LANES; j += LANES) {
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, at0 + j);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, at1 + j);
      FloatVector left = FloatVector.fromArray(FLOATS, a, aAt + j);
      t00 = left.fma(b0, t00);
      t01 = left.fma(b1, t01);
      left = FloatVector.fromArray(FLOATS, a, aAt + aRow + j);
      t10 = left.fma(b0, t10);
      t11 = left.fma(b1, t11);
      left = FloatVector.fromArray(FLOATS, a, aAt + 2 * aRow + j);
      t20 = left.fma(b0, t20);
      t21 = left.fma(b1, t21);
      left = FloatVector.fromArray(FLOATS, a, aAt + 3 * aRow + j);
      t30 = left.fma(b0, t30);
      t31 = left.fma(b1, t31);
      LoadOrder.keep();
    }
    if (n % LANES > 0) {
      int j = n - LANES;
      FloatVector tail = FloatVector.fromArray(FLOATS, TAIL, n % LANES);
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, at0 + j).mul(tail);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, at1 + j).mul(tail);
      FloatVector left = FloatVector.fromArray(FLOATS, a, aAt + j);
      t00 = left.fma(b0, t00);
      t01 = left.fma(b1, t01);
      left = FloatVector.fromArray(FLOATS, a, aAt + aRow + j);
      t10 = left.fma(b0, t10);
      t11 = left.fma(b1, t11);
      left = FloatVector.fromArray(FLOATS, a, aAt + 2 * aRow + j);
      t20 = left.fma(b0, t20);
      t21 = left.fma(b1, t21);
      left = FloatVector.fromArray(FLOATS, a, aAt + 3 * aRow + j);
      t30 = left.fma(b0, t30);
      t31 = left.fma(b1, t31);
    }
    FLOAT_VECTOR.cast(t00).intoArray(totals, at);
    FLOAT_VECTOR.cast(t01).intoArray(totals, at + LANES);
    FLOAT_VECTOR.cast(t10).intoArray(totals, at + row);
    FLOAT_VECTOR.cast(t11).intoArray(totals, at + row + LANES);
    FLOAT_VECTOR.cast(t20).intoArray(totals, at + 2 * row);
    FLOAT_VECTOR.cast(t21).intoArray(totals, at + 2 * row + LANES);
    FLOAT_VECTOR.cast(t30).intoArray(totals, at + 3 * row);
    FLOAT_VECTOR.cast(t31).intoArray(totals, at + 3 * row + LANES);
  }

  /**
   * The dot products of one row of a with rows {@code from} … k − 1 of b, five at a time. An
   * incomplete group of five repeats the last row.
   */
  static void oneRow(
      int n,
      int from,
      int k,
      float[] a,
      int aAt,
      float[] b,
      int bAt,
      int[] rows,
      float[] totals,
      int at) {
    for (int p0 = from; p0 < k; p0 += 5) {
      int p1 = Math.min(p0 + 1, k - 1);
      int p2 = Math.min(p0 + 2, k - 1);
      int p3 = Math.min(p0 + 3, k - 1);
      int p4 = Math.min(p0 + 4, k - 1);
      int at0 = bAt + rows[p0];
      int at1 = bAt + rows[p1];
      int at2 = bAt + rows[p2];
      int at3 = bAt + rows[p3];
      int at4 = bAt + rows[p4];
      FloatVector t0 = FloatVector.fromArray(FLOATS, totals, at + p0 * LANES);
      FloatVector t1 = FloatVector.fromArray(FLOATS, totals, at + p1 * LANES);
      FloatVector t2 = FloatVector.fromArray(FLOATS, totals, at + p2 * LANES);
      FloatVector t3 = FloatVector.fromArray(FLOATS, totals, at + p3 * LANES);
      FloatVector t4 = FloatVector.fromArray(FLOATS, totals, at + p4 * LANES);
      for (int j = 0; j <= n - LANES; j += LANES) {
        FloatVector left = FloatVector.fromArray(FLOATS, a, aAt + j);
        t0 = left.fma(FloatVector.fromArray(FLOATS, b, at0 + j), t0);
        t1 = left.fma(FloatVector.fromArray(FLOATS, b, at1 + j), t1);
        t2 = left.fma(FloatVector.fromArray(FLOATS, b, at2 + j), t2);
        t3 = left.fma(FloatVector.fromArray(FLOATS, b, at3 + j), t3);
        t4 = left.fma(FloatVector.fromArray(FLOATS, b, at4 + j), t4);
      }
      if (n % LANES > 0) {
        int j = n - LANES;
        FloatVector tail = FloatVector.fromArray(FLOATS, TAIL, n % LANES);
        FloatVector left = FloatVector.fromArray(FLOATS, a, aAt + j).mul(tail);
        t0 = left.fma(FloatVector.fromArray(FLOATS, b, at0 + j), t0);
        t1 = left.fma(FloatVector.fromArray(FLOATS, b, at1 + j), t1);
        t2 = left.fma(FloatVector.fromArray(FLOATS, b, at2 + j), t2);
        t3 = left.fma(FloatVector.fromArray(FLOATS, b, at3 + j), t3);
        t4 = left.fma(FloatVector.fromArray(FLOATS, b, at4 + j), t4);
      }
      FLOAT_VECTOR.cast(t0).intoArray(totals, at + p0 * LANES);
      FLOAT_VECTOR.cast(t1).intoArray(totals, at + p1 * LANES);
      FLOAT_VECTOR.cast(t2).intoArray(totals, at + p2 * LANES);
      FLOAT_VECTOR.cast(t3).intoArray(totals, at + p3 * LANES);
      FLOAT_VECTOR.cast(t4).intoArray(totals, at + p4 * LANES);
    }
  }

  /** Writes the partial sums of each of m rows of a with its own row of b. */
  static void rowByRow(
      int m, int n, float[] a, int aAt, float[] b, int bAt, int bRow, float[] totals) {
    int whole = (n - 1) / LANES * LANES;
    FloatVector tail = FloatVector.fromArray(FLOATS, TAIL, n - whole);
    for (int i = 0; i < m; i++) {
      int left = aAt + i * n;
      int right = bAt + i * bRow;
      FloatVector sum =
          FloatVector.fromArray(FLOATS, a, left + n - LANES)
              .mul(tail)
              .mul(FloatVector.fromArray(FLOATS, b, right + n - LANES));
      for (int j = 0; j != whole; j += LANES) {
        sum =
            FloatVector.fromArray(FLOATS, a, left + j)
                .fma(FloatVector.fromArray(FLOATS, b, right + j), sum);
      }
      FLOAT_VECTOR.cast(sum).intoArray(totals, i * LANES);
    }
  }
}
