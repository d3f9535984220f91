package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * Microkernels that accumulate four rows of a matrix product, one to three vectors wide, in
 * registers. The last vector starts at column {@code last}, and so may overlap the one before it.
 *
 * <p>The blocks are fully unrolled. A vector that is kept in an array, or passed to a method that
 * the JIT declines to inline, is boxed, which costs ten times the arithmetic.
 */
final class ProductBlocks {
  private ProductBlocks() {}

  static void fourByThree(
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
    for (int p = 0; p != k; p++) {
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
  }

  static void fourByTwo(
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
    for (int p = 0; p != k; p++) {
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
    }
    FLOAT_VECTOR.cast(c00).intoArray(c, cAt);
    FLOAT_VECTOR.cast(c01).intoArray(c, cAt + last);
    FLOAT_VECTOR.cast(c10).intoArray(c, cAt + cRow);
    FLOAT_VECTOR.cast(c11).intoArray(c, cAt + cRow + last);
    FLOAT_VECTOR.cast(c20).intoArray(c, cAt + 2 * cRow);
    FLOAT_VECTOR.cast(c21).intoArray(c, cAt + 2 * cRow + last);
    FLOAT_VECTOR.cast(c30).intoArray(c, cAt + 3 * cRow);
    FLOAT_VECTOR.cast(c31).intoArray(c, cAt + 3 * cRow + last);
  }

  static void fourByOne(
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
    for (int p = 0; p != k; p++) {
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
    }
    FLOAT_VECTOR.cast(c00).intoArray(c, cAt);
    FLOAT_VECTOR.cast(c10).intoArray(c, cAt + cRow);
    FLOAT_VECTOR.cast(c20).intoArray(c, cAt + 2 * cRow);
    FLOAT_VECTOR.cast(c30).intoArray(c, cAt + 3 * cRow);
  }
}
