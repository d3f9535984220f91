package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/** Matrix products whose result is one row, at least one vector wide. See {@link ProductBlocks}. */
final class LineBlocks {
  /** Eight independent accumulators keep two FMA units with a latency of four cycles busy. */
  private static final int WIDE = 8 * LANES;

  private LineBlocks() {}

  static void multiply(
      int n,
      int k,
      float[] a,
      int aAt,
      int aStep,
      float[] b,
      int bAt,
      int[] rows,
      float[] c,
      int cAt) {
    int wide = wide(n);
    for (int column = 0; column < wide; column += WIDE) {
      int j = Math.min(column, n - WIDE);
      multiplyWide(k, a, aAt, aStep, b, bAt + j, rows, c, cAt + j);
    }
    for (int column = wide; column < n; column += LANES) {
      int j = Math.min(column, n - LANES);
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int p = 0; p < k; p++) {
        sum =
            FloatVector.broadcast(FLOATS, a[aAt + p * aStep])
                .fma(FloatVector.fromArray(FLOATS, b, bAt + rows[p] + j), sum);
      }
      FLOAT_VECTOR.cast(sum).intoArray(c, cAt + j);
    }
  }

  /**
   * The number of columns computed in wide blocks: all of them, unless the row is shorter than a
   * block or a single vector covers the remainder.
   */
  private static int wide(int n) {
    return n < WIDE || n % WIDE <= LANES ? n / WIDE * WIDE : n;
  }

  private static void multiplyWide(
      int k, float[] a, int aAt, int aStep, float[] b, int bAt, int[] rows, float[] c, int cAt) {
    FloatVector c0 = FloatVector.zero(FLOATS);
    FloatVector c1 = c0, c2 = c0, c3 = c0, c4 = c0, c5 = c0, c6 = c0, c7 = c0;
    for (int p = 0; p < k; p++) {
      int in = bAt + rows[p];
      FloatVector weight = FloatVector.broadcast(FLOATS, a[aAt + p * aStep]);
      c0 = weight.fma(FloatVector.fromArray(FLOATS, b, in), c0);
      c1 = weight.fma(FloatVector.fromArray(FLOATS, b, in + LANES), c1);
      c2 = weight.fma(FloatVector.fromArray(FLOATS, b, in + 2 * LANES), c2);
      c3 = weight.fma(FloatVector.fromArray(FLOATS, b, in + 3 * LANES), c3);
      c4 = weight.fma(FloatVector.fromArray(FLOATS, b, in + 4 * LANES), c4);
      c5 = weight.fma(FloatVector.fromArray(FLOATS, b, in + 5 * LANES), c5);
      c6 = weight.fma(FloatVector.fromArray(FLOATS, b, in + 6 * LANES), c6);
      c7 = weight.fma(FloatVector.fromArray(FLOATS, b, in + 7 * LANES), c7);
    }
    FLOAT_VECTOR.cast(c0).intoArray(c, cAt);
    FLOAT_VECTOR.cast(c1).intoArray(c, cAt + LANES);
    FLOAT_VECTOR.cast(c2).intoArray(c, cAt + 2 * LANES);
    FLOAT_VECTOR.cast(c3).intoArray(c, cAt + 3 * LANES);
    FLOAT_VECTOR.cast(c4).intoArray(c, cAt + 4 * LANES);
    FLOAT_VECTOR.cast(c5).intoArray(c, cAt + 5 * LANES);
    FLOAT_VECTOR.cast(c6).intoArray(c, cAt + 6 * LANES);
    FLOAT_VECTOR.cast(c7).intoArray(c, cAt + 7 * LANES);
  }
}
