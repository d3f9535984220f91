package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * The microkernel of a product with a short inner dimension. A block of {@link ProductBlocks} would
 * spend more on starting and storing than on its few terms, so here the right operand stays in
 * registers while the rows go by.
 */
final class ShallowProductBlock {
  static final int DEPTH = 4;

  private ShallowProductBlock() {}

  /** All m rows of two vectors of columns, for exactly {@link #DEPTH} terms. */
  static void multiply(
      int m,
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
    FloatVector b00 = FloatVector.fromArray(FLOATS, b, bAt + rows[0]);
    FloatVector b01 = FloatVector.fromArray(FLOATS, b, bAt + rows[0] + LANES);
    FloatVector b10 = FloatVector.fromArray(FLOATS, b, bAt + rows[1]);
    FloatVector b11 = FloatVector.fromArray(FLOATS, b, bAt + rows[1] + LANES);
    FloatVector b20 = FloatVector.fromArray(FLOATS, b, bAt + rows[2]);
    FloatVector b21 = FloatVector.fromArray(FLOATS, b, bAt + rows[2] + LANES);
    FloatVector b30 = FloatVector.fromArray(FLOATS, b, bAt + rows[3]);
    FloatVector b31 = FloatVector.fromArray(FLOATS, b, bAt + rows[3] + LANES);
    for (int i = 0, from = aAt, to = cAt; i != m; i++, from += aRow, to += cRow) {
      FloatVector a0 = FloatVector.broadcast(FLOATS, a[from]);
      FloatVector a1 = FloatVector.broadcast(FLOATS, a[from + aStep]);
      FloatVector a2 = FloatVector.broadcast(FLOATS, a[from + 2 * aStep]);
      FloatVector a3 = FloatVector.broadcast(FLOATS, a[from + 3 * aStep]);
      FLOAT_VECTOR.cast(a3.fma(b30, a2.fma(b20, a1.fma(b10, a0.mul(b00))))).intoArray(c, to);
      FLOAT_VECTOR
          .cast(a3.fma(b31, a2.fma(b21, a1.fma(b11, a0.mul(b01)))))
          .intoArray(c, to + LANES);
    }
  }
}
