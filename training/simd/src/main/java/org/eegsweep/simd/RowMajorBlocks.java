package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * Microkernels for 16 registers, on a left operand whose rows are contiguous. With so few sums in a
 * block, the bounds checks of {@link ProductBlocks} cost as much as its arithmetic. Here the
 * offsets are constants or follow the loop, and the first and last are read first, so the JIT drops
 * most checks.
 *
 * <p>Each block leaves a register free. With all 16 in use the JIT keeps one sum in memory, which
 * halves the speed.
 */
final class RowMajorBlocks {
  private RowMajorBlocks() {}

  static void threeByThree(
      int k,
      float[] a,
      int aAt,
      int aRow,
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
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, in);
      FloatVector b2 = FloatVector.fromArray(FLOATS, b, in + 2 * LANES);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, in + LANES);
      FloatVector weight = FloatVector.broadcast(FLOATS, a[aAt + p]);
      c00 = weight.fma(b0, c00);
      c01 = weight.fma(b1, c01);
      c02 = weight.fma(b2, c02);
      weight = FloatVector.broadcast(FLOATS, a[aAt + 2 * aRow + p]);
      c20 = weight.fma(b0, c20);
      c21 = weight.fma(b1, c21);
      c22 = weight.fma(b2, c22);
      weight = FloatVector.broadcast(FLOATS, a[aAt + aRow + p]);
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

  static void twoByFive(
      int k,
      float[] a,
      int aAt,
      int aRow,
      float[] b,
      int bAt,
      int[] rows,
      float[] c,
      int cAt,
      int cRow) {
    FloatVector zero = FloatVector.zero(FLOATS);
    FloatVector c00 = zero, c01 = zero, c02 = zero, c03 = zero, c04 = zero;
    FloatVector c10 = zero, c11 = zero, c12 = zero, c13 = zero, c14 = zero;
    for (int p = 0; p != k; p++) {
      int in = bAt + rows[p];
      FloatVector a0 = FloatVector.broadcast(FLOATS, a[aAt + p]);
      FloatVector a1 = FloatVector.broadcast(FLOATS, a[aAt + aRow + p]);
      FloatVector value = FloatVector.fromArray(FLOATS, b, in);
      c00 = a0.fma(value, c00);
      c10 = a1.fma(value, c10);
      value = FloatVector.fromArray(FLOATS, b, in + 4 * LANES);
      c04 = a0.fma(value, c04);
      c14 = a1.fma(value, c14);
      value = FloatVector.fromArray(FLOATS, b, in + LANES);
      c01 = a0.fma(value, c01);
      c11 = a1.fma(value, c11);
      value = FloatVector.fromArray(FLOATS, b, in + 2 * LANES);
      c02 = a0.fma(value, c02);
      c12 = a1.fma(value, c12);
      value = FloatVector.fromArray(FLOATS, b, in + 3 * LANES);
      c03 = a0.fma(value, c03);
      c13 = a1.fma(value, c13);
    }
    FLOAT_VECTOR.cast(c00).intoArray(c, cAt);
    FLOAT_VECTOR.cast(c01).intoArray(c, cAt + LANES);
    FLOAT_VECTOR.cast(c02).intoArray(c, cAt + 2 * LANES);
    FLOAT_VECTOR.cast(c03).intoArray(c, cAt + 3 * LANES);
    FLOAT_VECTOR.cast(c04).intoArray(c, cAt + 4 * LANES);
    FLOAT_VECTOR.cast(c10).intoArray(c, cAt + cRow);
    FLOAT_VECTOR.cast(c11).intoArray(c, cAt + cRow + LANES);
    FLOAT_VECTOR.cast(c12).intoArray(c, cAt + cRow + 2 * LANES);
    FLOAT_VECTOR.cast(c13).intoArray(c, cAt + cRow + 3 * LANES);
    FLOAT_VECTOR.cast(c14).intoArray(c, cAt + cRow + 4 * LANES);
  }

  static void twoByFour(
      int k,
      float[] a,
      int aAt,
      int aRow,
      float[] b,
      int bAt,
      int[] rows,
      float[] c,
      int cAt,
      int cRow) {
    FloatVector zero = FloatVector.zero(FLOATS);
    FloatVector c00 = zero, c01 = zero, c02 = zero, c03 = zero;
    FloatVector c10 = zero, c11 = zero, c12 = zero, c13 = zero;
    for (int p = 0; p != k; p++) {
      int in = bAt + rows[p];
      FloatVector a0 = FloatVector.broadcast(FLOATS, a[aAt + p]);
      FloatVector a1 = FloatVector.broadcast(FLOATS, a[aAt + aRow + p]);
      FloatVector value = FloatVector.fromArray(FLOATS, b, in);
      c00 = a0.fma(value, c00);
      c10 = a1.fma(value, c10);
      value = FloatVector.fromArray(FLOATS, b, in + 3 * LANES);
      c03 = a0.fma(value, c03);
      c13 = a1.fma(value, c13);
      value = FloatVector.fromArray(FLOATS, b, in + LANES);
      c01 = a0.fma(value, c01);
      c11 = a1.fma(value, c11);
      value = FloatVector.fromArray(FLOATS, b, in + 2 * LANES);
      c02 = a0.fma(value, c02);
      c12 = a1.fma(value, c12);
    }
    FLOAT_VECTOR.cast(c00).intoArray(c, cAt);
    FLOAT_VECTOR.cast(c01).intoArray(c, cAt + LANES);
    FLOAT_VECTOR.cast(c02).intoArray(c, cAt + 2 * LANES);
    FLOAT_VECTOR.cast(c03).intoArray(c, cAt + 3 * LANES);
    FLOAT_VECTOR.cast(c10).intoArray(c, cAt + cRow);
    FLOAT_VECTOR.cast(c11).intoArray(c, cAt + cRow + LANES);
    FLOAT_VECTOR.cast(c12).intoArray(c, cAt + cRow + 2 * LANES);
    FLOAT_VECTOR.cast(c13).intoArray(c, cAt + cRow + 3 * LANES);
  }
}
