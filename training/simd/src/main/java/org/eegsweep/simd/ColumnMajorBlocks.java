package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/** As {@link RowMajorBlocks}, for a left operand whose columns are contiguous. */
final class ColumnMajorBlocks {
  private ColumnMajorBlocks() {}

  static void sixByTwo(
      int k,
      float[] a,
      int aAt,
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
    for (int p = 0; p != k; p++) {
      int in = bAt + rows[p];
      int at = aAt + p * aStep;
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, in);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, in + LANES);
      FloatVector weight = FloatVector.broadcast(FLOATS, a[at]);
      c00 = weight.fma(b0, c00);
      c01 = weight.fma(b1, c01);
      weight = FloatVector.broadcast(FLOATS, a[at + 5]);
      c50 = weight.fma(b0, c50);
      c51 = weight.fma(b1, c51);
      weight = FloatVector.broadcast(FLOATS, a[at + 1]);
      c10 = weight.fma(b0, c10);
      c11 = weight.fma(b1, c11);
      weight = FloatVector.broadcast(FLOATS, a[at + 2]);
      c20 = weight.fma(b0, c20);
      c21 = weight.fma(b1, c21);
      weight = FloatVector.broadcast(FLOATS, a[at + 3]);
      c30 = weight.fma(b0, c30);
      c31 = weight.fma(b1, c31);
      weight = FloatVector.broadcast(FLOATS, a[at + 4]);
      c40 = weight.fma(b0, c40);
      c41 = weight.fma(b1, c41);
    }
    FLOAT_VECTOR.cast(c00).intoArray(c, cAt);
    FLOAT_VECTOR.cast(c01).intoArray(c, cAt + LANES);
    FLOAT_VECTOR.cast(c10).intoArray(c, cAt + cRow);
    FLOAT_VECTOR.cast(c11).intoArray(c, cAt + cRow + LANES);
    FLOAT_VECTOR.cast(c20).intoArray(c, cAt + 2 * cRow);
    FLOAT_VECTOR.cast(c21).intoArray(c, cAt + 2 * cRow + LANES);
    FLOAT_VECTOR.cast(c30).intoArray(c, cAt + 3 * cRow);
    FLOAT_VECTOR.cast(c31).intoArray(c, cAt + 3 * cRow + LANES);
    FLOAT_VECTOR.cast(c40).intoArray(c, cAt + 4 * cRow);
    FLOAT_VECTOR.cast(c41).intoArray(c, cAt + 4 * cRow + LANES);
    FLOAT_VECTOR.cast(c50).intoArray(c, cAt + 5 * cRow);
    FLOAT_VECTOR.cast(c51).intoArray(c, cAt + 5 * cRow + LANES);
  }

  static void fourByTwo(
      int k,
      float[] a,
      int aAt,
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
    for (int p = 0; p != k; p++) {
      int in = bAt + rows[p];
      int at = aAt + p * aStep;
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, in);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, in + LANES);
      FloatVector weight = FloatVector.broadcast(FLOATS, a[at]);
      c00 = weight.fma(b0, c00);
      c01 = weight.fma(b1, c01);
      weight = FloatVector.broadcast(FLOATS, a[at + 3]);
      c30 = weight.fma(b0, c30);
      c31 = weight.fma(b1, c31);
      weight = FloatVector.broadcast(FLOATS, a[at + 1]);
      c10 = weight.fma(b0, c10);
      c11 = weight.fma(b1, c11);
      weight = FloatVector.broadcast(FLOATS, a[at + 2]);
      c20 = weight.fma(b0, c20);
      c21 = weight.fma(b1, c21);
    }
    FLOAT_VECTOR.cast(c00).intoArray(c, cAt);
    FLOAT_VECTOR.cast(c01).intoArray(c, cAt + LANES);
    FLOAT_VECTOR.cast(c10).intoArray(c, cAt + cRow);
    FLOAT_VECTOR.cast(c11).intoArray(c, cAt + cRow + LANES);
    FLOAT_VECTOR.cast(c20).intoArray(c, cAt + 2 * cRow);
    FLOAT_VECTOR.cast(c21).intoArray(c, cAt + 2 * cRow + LANES);
    FLOAT_VECTOR.cast(c30).intoArray(c, cAt + 3 * cRow);
    FLOAT_VECTOR.cast(c31).intoArray(c, cAt + 3 * cRow + LANES);
  }

  static void threeByThree(
      int k,
      float[] a,
      int aAt,
      int aStep,
      float[] b,
      int bAt,
      int[] rows,
      float[] c,
      int cAt,
      int cRow) {
    FloatVector zero = FloatVector.zero(FLOATS);
    FloatVector c00 = zero, c01 = zero, c02 = zero;
    FloatVector c10 = zero, c11 = zero, c12 = zero;
    FloatVector c20 = zero, c21 = zero, c22 = zero;
    for (int p = 0; p != k; p++) {
      int in = bAt + rows[p];
      int at = aAt + p * aStep;
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, in);
      FloatVector b2 = FloatVector.fromArray(FLOATS, b, in + 2 * LANES);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, in + LANES);
      FloatVector weight = FloatVector.broadcast(FLOATS, a[at]);
      c00 = weight.fma(b0, c00);
      c01 = weight.fma(b1, c01);
      c02 = weight.fma(b2, c02);
      weight = FloatVector.broadcast(FLOATS, a[at + 2]);
      c20 = weight.fma(b0, c20);
      c21 = weight.fma(b1, c21);
      c22 = weight.fma(b2, c22);
      weight = FloatVector.broadcast(FLOATS, a[at + 1]);
      c10 = weight.fma(b0, c10);
      c11 = weight.fma(b1, c11);
      c12 = weight.fma(b2, c12);
    }
    FLOAT_VECTOR.cast(c00).intoArray(c, cAt);
    FLOAT_VECTOR.cast(c01).intoArray(c, cAt + LANES);
    FLOAT_VECTOR.cast(c02).intoArray(c, cAt + 2 * LANES);
    FLOAT_VECTOR.cast(c10).intoArray(c, cAt + cRow);
    FLOAT_VECTOR.cast(c11).intoArray(c, cAt + cRow + LANES);
    FLOAT_VECTOR.cast(c12).intoArray(c, cAt + cRow + 2 * LANES);
    FLOAT_VECTOR.cast(c20).intoArray(c, cAt + 2 * cRow);
    FLOAT_VECTOR.cast(c21).intoArray(c, cAt + 2 * cRow + LANES);
    FLOAT_VECTOR.cast(c22).intoArray(c, cAt + 2 * cRow + 2 * LANES);
  }
}
