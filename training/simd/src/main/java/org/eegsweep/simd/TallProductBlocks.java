package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;

import jdk.incubator.vector.FloatVector;

/**
 * The {@link ProductBlocks} for narrow results, with 32 registers. A block of four rows has too few
 * sums there, so each multiply-add waits for the last.
 */
final class TallProductBlocks {
  private TallProductBlocks() {}

  static void eightByTwo(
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
    FloatVector zero = FloatVector.zero(FLOATS);
    FloatVector c00 = zero, c01 = zero;
    FloatVector c10 = zero, c11 = zero;
    FloatVector c20 = zero, c21 = zero;
    FloatVector c30 = zero, c31 = zero;
    FloatVector c40 = zero, c41 = zero;
    FloatVector c50 = zero, c51 = zero;
    FloatVector c60 = zero, c61 = zero;
    FloatVector c70 = zero, c71 = zero;
    for (int p = 0; p < k; p++) {
      int in = bAt + rows[p];
      int at = aAt + p * aStep;
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, in);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, in + last);
      FloatVector weight = FloatVector.broadcast(FLOATS, a[at]);
      c00 = weight.fma(b0, c00);
      c01 = weight.fma(b1, c01);
      weight = FloatVector.broadcast(FLOATS, a[at + aRow]);
      c10 = weight.fma(b0, c10);
      c11 = weight.fma(b1, c11);
      weight = FloatVector.broadcast(FLOATS, a[at + 2 * aRow]);
      c20 = weight.fma(b0, c20);
      c21 = weight.fma(b1, c21);
      weight = FloatVector.broadcast(FLOATS, a[at + 3 * aRow]);
      c30 = weight.fma(b0, c30);
      c31 = weight.fma(b1, c31);
      weight = FloatVector.broadcast(FLOATS, a[at + 4 * aRow]);
      c40 = weight.fma(b0, c40);
      c41 = weight.fma(b1, c41);
      weight = FloatVector.broadcast(FLOATS, a[at + 5 * aRow]);
      c50 = weight.fma(b0, c50);
      c51 = weight.fma(b1, c51);
      weight = FloatVector.broadcast(FLOATS, a[at + 6 * aRow]);
      c60 = weight.fma(b0, c60);
      c61 = weight.fma(b1, c61);
      weight = FloatVector.broadcast(FLOATS, a[at + 7 * aRow]);
      c70 = weight.fma(b0, c70);
      c71 = weight.fma(b1, c71);
    }
    FLOAT_VECTOR.cast(c00).intoArray(c, cAt);
    FLOAT_VECTOR.cast(c01).intoArray(c, cAt + last);
    FLOAT_VECTOR.cast(c10).intoArray(c, cAt + cRow);
    FLOAT_VECTOR.cast(c11).intoArray(c, cAt + cRow + last);
    FLOAT_VECTOR.cast(c20).intoArray(c, cAt + 2 * cRow);
    FLOAT_VECTOR.cast(c21).intoArray(c, cAt + 2 * cRow + last);
    FLOAT_VECTOR.cast(c30).intoArray(c, cAt + 3 * cRow);
    FLOAT_VECTOR.cast(c31).intoArray(c, cAt + 3 * cRow + last);
    FLOAT_VECTOR.cast(c40).intoArray(c, cAt + 4 * cRow);
    FLOAT_VECTOR.cast(c41).intoArray(c, cAt + 4 * cRow + last);
    FLOAT_VECTOR.cast(c50).intoArray(c, cAt + 5 * cRow);
    FLOAT_VECTOR.cast(c51).intoArray(c, cAt + 5 * cRow + last);
    FLOAT_VECTOR.cast(c60).intoArray(c, cAt + 6 * cRow);
    FLOAT_VECTOR.cast(c61).intoArray(c, cAt + 6 * cRow + last);
    FLOAT_VECTOR.cast(c70).intoArray(c, cAt + 7 * cRow);
    FLOAT_VECTOR.cast(c71).intoArray(c, cAt + 7 * cRow + last);
  }

  static void eightByOne(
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
    FloatVector zero = FloatVector.zero(FLOATS);
    FloatVector c00 = zero;
    FloatVector c10 = zero;
    FloatVector c20 = zero;
    FloatVector c30 = zero;
    FloatVector c40 = zero;
    FloatVector c50 = zero;
    FloatVector c60 = zero;
    FloatVector c70 = zero;
    for (int p = 0; p < k; p++) {
      int in = bAt + rows[p];
      int at = aAt + p * aStep;
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, in);
      FloatVector weight = FloatVector.broadcast(FLOATS, a[at]);
      c00 = weight.fma(b0, c00);
      weight = FloatVector.broadcast(FLOATS, a[at + aRow]);
      c10 = weight.fma(b0, c10);
      weight = FloatVector.broadcast(FLOATS, a[at + 2 * aRow]);
      c20 = weight.fma(b0, c20);
      weight = FloatVector.broadcast(FLOATS, a[at + 3 * aRow]);
      c30 = weight.fma(b0, c30);
      weight = FloatVector.broadcast(FLOATS, a[at + 4 * aRow]);
      c40 = weight.fma(b0, c40);
      weight = FloatVector.broadcast(FLOATS, a[at + 5 * aRow]);
      c50 = weight.fma(b0, c50);
      weight = FloatVector.broadcast(FLOATS, a[at + 6 * aRow]);
      c60 = weight.fma(b0, c60);
      weight = FloatVector.broadcast(FLOATS, a[at + 7 * aRow]);
      c70 = weight.fma(b0, c70);
    }
    FLOAT_VECTOR.cast(c00).intoArray(c, cAt);
    FLOAT_VECTOR.cast(c10).intoArray(c, cAt + cRow);
    FLOAT_VECTOR.cast(c20).intoArray(c, cAt + 2 * cRow);
    FLOAT_VECTOR.cast(c30).intoArray(c, cAt + 3 * cRow);
    FLOAT_VECTOR.cast(c40).intoArray(c, cAt + 4 * cRow);
    FLOAT_VECTOR.cast(c50).intoArray(c, cAt + 5 * cRow);
    FLOAT_VECTOR.cast(c60).intoArray(c, cAt + 6 * cRow);
    FLOAT_VECTOR.cast(c70).intoArray(c, cAt + 7 * cRow);
  }
}
