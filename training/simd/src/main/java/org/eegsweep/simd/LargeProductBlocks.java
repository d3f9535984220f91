package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/** The {@link ProductBlocks} that need 32 registers. Each value that they load serves more sums. */
final class LargeProductBlocks {
  private LargeProductBlocks() {}

  static void fiveByFive(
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
    FloatVector c00 = zero, c01 = zero, c02 = zero, c03 = zero, c04 = zero;
    FloatVector c10 = zero, c11 = zero, c12 = zero, c13 = zero, c14 = zero;
    FloatVector c20 = zero, c21 = zero, c22 = zero, c23 = zero, c24 = zero;
    FloatVector c30 = zero, c31 = zero, c32 = zero, c33 = zero, c34 = zero;
    FloatVector c40 = zero, c41 = zero, c42 = zero, c43 = zero, c44 = zero;
    for (int p = 0; p < k; p++) {
      int in = bAt + rows[p];
      int at = aAt + p * aStep;
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, in);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, in + LANES);
      FloatVector b2 = FloatVector.fromArray(FLOATS, b, in + 2 * LANES);
      FloatVector b3 = FloatVector.fromArray(FLOATS, b, in + 3 * LANES);
      FloatVector b4 = FloatVector.fromArray(FLOATS, b, in + last);
      FloatVector weight = FloatVector.broadcast(FLOATS, a[at]);
      c00 = weight.fma(b0, c00);
      c01 = weight.fma(b1, c01);
      c02 = weight.fma(b2, c02);
      c03 = weight.fma(b3, c03);
      c04 = weight.fma(b4, c04);
      weight = FloatVector.broadcast(FLOATS, a[at + aRow]);
      c10 = weight.fma(b0, c10);
      c11 = weight.fma(b1, c11);
      c12 = weight.fma(b2, c12);
      c13 = weight.fma(b3, c13);
      c14 = weight.fma(b4, c14);
      weight = FloatVector.broadcast(FLOATS, a[at + 2 * aRow]);
      c20 = weight.fma(b0, c20);
      c21 = weight.fma(b1, c21);
      c22 = weight.fma(b2, c22);
      c23 = weight.fma(b3, c23);
      c24 = weight.fma(b4, c24);
      weight = FloatVector.broadcast(FLOATS, a[at + 3 * aRow]);
      c30 = weight.fma(b0, c30);
      c31 = weight.fma(b1, c31);
      c32 = weight.fma(b2, c32);
      c33 = weight.fma(b3, c33);
      c34 = weight.fma(b4, c34);
      weight = FloatVector.broadcast(FLOATS, a[at + 4 * aRow]);
      c40 = weight.fma(b0, c40);
      c41 = weight.fma(b1, c41);
      c42 = weight.fma(b2, c42);
      c43 = weight.fma(b3, c43);
      c44 = weight.fma(b4, c44);
    }
    FLOAT_VECTOR.cast(c00).intoArray(c, cAt);
    FLOAT_VECTOR.cast(c01).intoArray(c, cAt + LANES);
    FLOAT_VECTOR.cast(c02).intoArray(c, cAt + 2 * LANES);
    FLOAT_VECTOR.cast(c03).intoArray(c, cAt + 3 * LANES);
    FLOAT_VECTOR.cast(c04).intoArray(c, cAt + last);
    FLOAT_VECTOR.cast(c10).intoArray(c, cAt + cRow);
    FLOAT_VECTOR.cast(c11).intoArray(c, cAt + cRow + LANES);
    FLOAT_VECTOR.cast(c12).intoArray(c, cAt + cRow + 2 * LANES);
    FLOAT_VECTOR.cast(c13).intoArray(c, cAt + cRow + 3 * LANES);
    FLOAT_VECTOR.cast(c14).intoArray(c, cAt + cRow + last);
    FLOAT_VECTOR.cast(c20).intoArray(c, cAt + 2 * cRow);
    FLOAT_VECTOR.cast(c21).intoArray(c, cAt + 2 * cRow + LANES);
    FLOAT_VECTOR.cast(c22).intoArray(c, cAt + 2 * cRow + 2 * LANES);
    FLOAT_VECTOR.cast(c23).intoArray(c, cAt + 2 * cRow + 3 * LANES);
    FLOAT_VECTOR.cast(c24).intoArray(c, cAt + 2 * cRow + last);
    FLOAT_VECTOR.cast(c30).intoArray(c, cAt + 3 * cRow);
    FLOAT_VECTOR.cast(c31).intoArray(c, cAt + 3 * cRow + LANES);
    FLOAT_VECTOR.cast(c32).intoArray(c, cAt + 3 * cRow + 2 * LANES);
    FLOAT_VECTOR.cast(c33).intoArray(c, cAt + 3 * cRow + 3 * LANES);
    FLOAT_VECTOR.cast(c34).intoArray(c, cAt + 3 * cRow + last);
    FLOAT_VECTOR.cast(c40).intoArray(c, cAt + 4 * cRow);
    FLOAT_VECTOR.cast(c41).intoArray(c, cAt + 4 * cRow + LANES);
    FLOAT_VECTOR.cast(c42).intoArray(c, cAt + 4 * cRow + 2 * LANES);
    FLOAT_VECTOR.cast(c43).intoArray(c, cAt + 4 * cRow + 3 * LANES);
    FLOAT_VECTOR.cast(c44).intoArray(c, cAt + 4 * cRow + last);
  }

  static void fiveByFour(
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
    FloatVector c00 = zero, c01 = zero, c02 = zero, c03 = zero;
    FloatVector c10 = zero, c11 = zero, c12 = zero, c13 = zero;
    FloatVector c20 = zero, c21 = zero, c22 = zero, c23 = zero;
    FloatVector c30 = zero, c31 = zero, c32 = zero, c33 = zero;
    FloatVector c40 = zero, c41 = zero, c42 = zero, c43 = zero;
    for (int p = 0; p < k; p++) {
      int in = bAt + rows[p];
      int at = aAt + p * aStep;
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, in);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, in + LANES);
      FloatVector b2 = FloatVector.fromArray(FLOATS, b, in + 2 * LANES);
      FloatVector b3 = FloatVector.fromArray(FLOATS, b, in + last);
      FloatVector weight = FloatVector.broadcast(FLOATS, a[at]);
      c00 = weight.fma(b0, c00);
      c01 = weight.fma(b1, c01);
      c02 = weight.fma(b2, c02);
      c03 = weight.fma(b3, c03);
      weight = FloatVector.broadcast(FLOATS, a[at + aRow]);
      c10 = weight.fma(b0, c10);
      c11 = weight.fma(b1, c11);
      c12 = weight.fma(b2, c12);
      c13 = weight.fma(b3, c13);
      weight = FloatVector.broadcast(FLOATS, a[at + 2 * aRow]);
      c20 = weight.fma(b0, c20);
      c21 = weight.fma(b1, c21);
      c22 = weight.fma(b2, c22);
      c23 = weight.fma(b3, c23);
      weight = FloatVector.broadcast(FLOATS, a[at + 3 * aRow]);
      c30 = weight.fma(b0, c30);
      c31 = weight.fma(b1, c31);
      c32 = weight.fma(b2, c32);
      c33 = weight.fma(b3, c33);
      weight = FloatVector.broadcast(FLOATS, a[at + 4 * aRow]);
      c40 = weight.fma(b0, c40);
      c41 = weight.fma(b1, c41);
      c42 = weight.fma(b2, c42);
      c43 = weight.fma(b3, c43);
    }
    FLOAT_VECTOR.cast(c00).intoArray(c, cAt);
    FLOAT_VECTOR.cast(c01).intoArray(c, cAt + LANES);
    FLOAT_VECTOR.cast(c02).intoArray(c, cAt + 2 * LANES);
    FLOAT_VECTOR.cast(c03).intoArray(c, cAt + last);
    FLOAT_VECTOR.cast(c10).intoArray(c, cAt + cRow);
    FLOAT_VECTOR.cast(c11).intoArray(c, cAt + cRow + LANES);
    FLOAT_VECTOR.cast(c12).intoArray(c, cAt + cRow + 2 * LANES);
    FLOAT_VECTOR.cast(c13).intoArray(c, cAt + cRow + last);
    FLOAT_VECTOR.cast(c20).intoArray(c, cAt + 2 * cRow);
    FLOAT_VECTOR.cast(c21).intoArray(c, cAt + 2 * cRow + LANES);
    FLOAT_VECTOR.cast(c22).intoArray(c, cAt + 2 * cRow + 2 * LANES);
    FLOAT_VECTOR.cast(c23).intoArray(c, cAt + 2 * cRow + last);
    FLOAT_VECTOR.cast(c30).intoArray(c, cAt + 3 * cRow);
    FLOAT_VECTOR.cast(c31).intoArray(c, cAt + 3 * cRow + LANES);
    FLOAT_VECTOR.cast(c32).intoArray(c, cAt + 3 * cRow + 2 * LANES);
    FLOAT_VECTOR.cast(c33).intoArray(c, cAt + 3 * cRow + last);
    FLOAT_VECTOR.cast(c40).intoArray(c, cAt + 4 * cRow);
    FLOAT_VECTOR.cast(c41).intoArray(c, cAt + 4 * cRow + LANES);
    FLOAT_VECTOR.cast(c42).intoArray(c, cAt + 4 * cRow + 2 * LANES);
    FLOAT_VECTOR.cast(c43).intoArray(c, cAt + 4 * cRow + last);
  }

  static void eightByThree(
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
    FloatVector c00 = zero, c01 = zero, c02 = zero;
    FloatVector c10 = zero, c11 = zero, c12 = zero;
    FloatVector c20 = zero, c21 = zero, c22 = zero;
    FloatVector c30 = zero, c31 = zero, c32 = zero;
    FloatVector c40 = zero, c41 = zero, c42 = zero;
    FloatVector c50 = zero, c51 = zero, c52 = zero;
    FloatVector c60 = zero, c61 = zero, c62 = zero;
    FloatVector c70 = zero, c71 = zero, c72 = zero;
    for (int p = 0; p < k; p++) {
      int in = bAt + rows[p];
      int at = aAt + p * aStep;
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, in);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, in + LANES);
      FloatVector b2 = FloatVector.fromArray(FLOATS, b, in + last);
      FloatVector weight = FloatVector.broadcast(FLOATS, a[at]);
      c00 = weight.fma(b0, c00);
      c01 = weight.fma(b1, c01);
      c02 = weight.fma(b2, c02);
      weight = FloatVector.broadcast(FLOATS, a[at + aRow]);
      c10 = weight.fma(b0, c10);
      c11 = weight.fma(b1, c11);
      c12 = weight.fma(b2, c12);
      weight = FloatVector.broadcast(FLOATS, a[at + 2 * aRow]);
      c20 = weight.fma(b0, c20);
      c21 = weight.fma(b1, c21);
      c22 = weight.fma(b2, c22);
      weight = FloatVector.broadcast(FLOATS, a[at + 3 * aRow]);
      c30 = weight.fma(b0, c30);
      c31 = weight.fma(b1, c31);
      c32 = weight.fma(b2, c32);
      weight = FloatVector.broadcast(FLOATS, a[at + 4 * aRow]);
      c40 = weight.fma(b0, c40);
      c41 = weight.fma(b1, c41);
      c42 = weight.fma(b2, c42);
      weight = FloatVector.broadcast(FLOATS, a[at + 5 * aRow]);
      c50 = weight.fma(b0, c50);
      c51 = weight.fma(b1, c51);
      c52 = weight.fma(b2, c52);
      weight = FloatVector.broadcast(FLOATS, a[at + 6 * aRow]);
      c60 = weight.fma(b0, c60);
      c61 = weight.fma(b1, c61);
      c62 = weight.fma(b2, c62);
      weight = FloatVector.broadcast(FLOATS, a[at + 7 * aRow]);
      c70 = weight.fma(b0, c70);
      c71 = weight.fma(b1, c71);
      c72 = weight.fma(b2, c72);
    }
    FLOAT_VECTOR.cast(c00).intoArray(c, cAt);
    FLOAT_VECTOR.cast(c01).intoArray(c, cAt + LANES);
    FLOAT_VECTOR.cast(c02).intoArray(c, cAt + last);
    FLOAT_VECTOR.cast(c10).intoArray(c, cAt + cRow);
    FLOAT_VECTOR.cast(c11).intoArray(c, cAt + cRow + LANES);
    FLOAT_VECTOR.cast(c12).intoArray(c, cAt + cRow + last);
    FLOAT_VECTOR.cast(c20).intoArray(c, cAt + 2 * cRow);
    FLOAT_VECTOR.cast(c21).intoArray(c, cAt + 2 * cRow + LANES);
    FLOAT_VECTOR.cast(c22).intoArray(c, cAt + 2 * cRow + last);
    FLOAT_VECTOR.cast(c30).intoArray(c, cAt + 3 * cRow);
    FLOAT_VECTOR.cast(c31).intoArray(c, cAt + 3 * cRow + LANES);
    FLOAT_VECTOR.cast(c32).intoArray(c, cAt + 3 * cRow + last);
    FLOAT_VECTOR.cast(c40).intoArray(c, cAt + 4 * cRow);
    FLOAT_VECTOR.cast(c41).intoArray(c, cAt + 4 * cRow + LANES);
    FLOAT_VECTOR.cast(c42).intoArray(c, cAt + 4 * cRow + last);
    FLOAT_VECTOR.cast(c50).intoArray(c, cAt + 5 * cRow);
    FLOAT_VECTOR.cast(c51).intoArray(c, cAt + 5 * cRow + LANES);
    FLOAT_VECTOR.cast(c52).intoArray(c, cAt + 5 * cRow + last);
    FLOAT_VECTOR.cast(c60).intoArray(c, cAt + 6 * cRow);
    FLOAT_VECTOR.cast(c61).intoArray(c, cAt + 6 * cRow + LANES);
    FLOAT_VECTOR.cast(c62).intoArray(c, cAt + 6 * cRow + last);
    FLOAT_VECTOR.cast(c70).intoArray(c, cAt + 7 * cRow);
    FLOAT_VECTOR.cast(c71).intoArray(c, cAt + 7 * cRow + LANES);
    FLOAT_VECTOR.cast(c72).intoArray(c, cAt + 7 * cRow + last);
  }

  static void fourByFour(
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
    FloatVector c00 = zero, c01 = zero, c02 = zero, c03 = zero;
    FloatVector c10 = zero, c11 = zero, c12 = zero, c13 = zero;
    FloatVector c20 = zero, c21 = zero, c22 = zero, c23 = zero;
    FloatVector c30 = zero, c31 = zero, c32 = zero, c33 = zero;
    for (int p = 0; p < k; p++) {
      int in = bAt + rows[p];
      int at = aAt + p * aStep;
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, in);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, in + LANES);
      FloatVector b2 = FloatVector.fromArray(FLOATS, b, in + 2 * LANES);
      FloatVector b3 = FloatVector.fromArray(FLOATS, b, in + last);
      FloatVector weight = FloatVector.broadcast(FLOATS, a[at]);
      c00 = weight.fma(b0, c00);
      c01 = weight.fma(b1, c01);
      c02 = weight.fma(b2, c02);
      c03 = weight.fma(b3, c03);
      weight = FloatVector.broadcast(FLOATS, a[at + aRow]);
      c10 = weight.fma(b0, c10);
      c11 = weight.fma(b1, c11);
      c12 = weight.fma(b2, c12);
      c13 = weight.fma(b3, c13);
      weight = FloatVector.broadcast(FLOATS, a[at + 2 * aRow]);
      c20 = weight.fma(b0, c20);
      c21 = weight.fma(b1, c21);
      c22 = weight.fma(b2, c22);
      c23 = weight.fma(b3, c23);
      weight = FloatVector.broadcast(FLOATS, a[at + 3 * aRow]);
      c30 = weight.fma(b0, c30);
      c31 = weight.fma(b1, c31);
      c32 = weight.fma(b2, c32);
      c33 = weight.fma(b3, c33);
    }
    FLOAT_VECTOR.cast(c00).intoArray(c, cAt);
    FLOAT_VECTOR.cast(c01).intoArray(c, cAt + LANES);
    FLOAT_VECTOR.cast(c02).intoArray(c, cAt + 2 * LANES);
    FLOAT_VECTOR.cast(c03).intoArray(c, cAt + last);
    FLOAT_VECTOR.cast(c10).intoArray(c, cAt + cRow);
    FLOAT_VECTOR.cast(c11).intoArray(c, cAt + cRow + LANES);
    FLOAT_VECTOR.cast(c12).intoArray(c, cAt + cRow + 2 * LANES);
    FLOAT_VECTOR.cast(c13).intoArray(c, cAt + cRow + last);
    FLOAT_VECTOR.cast(c20).intoArray(c, cAt + 2 * cRow);
    FLOAT_VECTOR.cast(c21).intoArray(c, cAt + 2 * cRow + LANES);
    FLOAT_VECTOR.cast(c22).intoArray(c, cAt + 2 * cRow + 2 * LANES);
    FLOAT_VECTOR.cast(c23).intoArray(c, cAt + 2 * cRow + last);
    FLOAT_VECTOR.cast(c30).intoArray(c, cAt + 3 * cRow);
    FLOAT_VECTOR.cast(c31).intoArray(c, cAt + 3 * cRow + LANES);
    FLOAT_VECTOR.cast(c32).intoArray(c, cAt + 3 * cRow + 2 * LANES);
    FLOAT_VECTOR.cast(c33).intoArray(c, cAt + 3 * cRow + last);
  }
}
