package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/** The two queries' eight values, or their eight sums, stay in registers while the keys go by. */
final class VectorHeadProducts extends HeadProducts {
  private VectorHeadProducts() {
    super(LANES);
  }

  static HeadProducts create() {
    return new VectorHeadProducts();
  }

  @Override
  public void scores(
      int keys, float[] x, int xAt, int line, float[] table, int tableAt, float[] scores) {
    FloatVector x00 = FloatVector.fromArray(FLOATS, x, xAt);
    FloatVector x01 = FloatVector.fromArray(FLOATS, x, xAt + LANES);
    FloatVector x10 = FloatVector.fromArray(FLOATS, x, xAt + line);
    FloatVector x11 = FloatVector.fromArray(FLOATS, x, xAt + line + LANES);
    FloatVector x20 = FloatVector.fromArray(FLOATS, x, xAt + 2 * line);
    FloatVector x21 = FloatVector.fromArray(FLOATS, x, xAt + 2 * line + LANES);
    FloatVector x30 = FloatVector.fromArray(FLOATS, x, xAt + 3 * line);
    FloatVector x31 = FloatVector.fromArray(FLOATS, x, xAt + 3 * line + LANES);
    for (int i = 0; i < keys * LANES; i += LANES) {
      FloatVector t0 = FloatVector.fromArray(FLOATS, table, tableAt + 4 * i);
      FloatVector t3 = FloatVector.fromArray(FLOATS, table, tableAt + 4 * i + 3 * LANES);
      FloatVector t1 = FloatVector.fromArray(FLOATS, table, tableAt + 4 * i + LANES);
      FloatVector t2 = FloatVector.fromArray(FLOATS, table, tableAt + 4 * i + 2 * LANES);
      FLOAT_VECTOR
          .cast(t3.fma(x30, t2.fma(x20, t1.fma(x10, t0.mul(x00)))))
          .intoArray(scores, 2 * i);
      FLOAT_VECTOR
          .cast(t3.fma(x31, t2.fma(x21, t1.fma(x11, t0.mul(x01)))))
          .intoArray(scores, 2 * i + LANES);
    }
  }

  @Override
  public void weightedSums(
      int keys, float[] scores, float[] table, int tableAt, float[] y, int yAt, int line) {
    FloatVector zero = FloatVector.zero(FLOATS);
    FloatVector y00 = zero, y10 = zero, y20 = zero, y30 = zero;
    FloatVector y01 = zero, y11 = zero, y21 = zero, y31 = zero;
    for (int i = 0; i < keys * LANES; i += LANES) {
      FloatVector s0 = FloatVector.fromArray(FLOATS, scores, 2 * i);
      FloatVector s1 = FloatVector.fromArray(FLOATS, scores, 2 * i + LANES);
      FloatVector t0 = FloatVector.fromArray(FLOATS, table, tableAt + 4 * i);
      FloatVector t3 = FloatVector.fromArray(FLOATS, table, tableAt + 4 * i + 3 * LANES);
      FloatVector t1 = FloatVector.fromArray(FLOATS, table, tableAt + 4 * i + LANES);
      FloatVector t2 = FloatVector.fromArray(FLOATS, table, tableAt + 4 * i + 2 * LANES);
      y00 = s0.fma(t0, y00);
      y01 = s1.fma(t0, y01);
      y30 = s0.fma(t3, y30);
      y31 = s1.fma(t3, y31);
      y10 = s0.fma(t1, y10);
      y11 = s1.fma(t1, y11);
      y20 = s0.fma(t2, y20);
      y21 = s1.fma(t2, y21);
    }
    FLOAT_VECTOR.cast(y00).intoArray(y, yAt);
    FLOAT_VECTOR.cast(y01).intoArray(y, yAt + LANES);
    FLOAT_VECTOR.cast(y10).intoArray(y, yAt + line);
    FLOAT_VECTOR.cast(y11).intoArray(y, yAt + line + LANES);
    FLOAT_VECTOR.cast(y20).intoArray(y, yAt + 2 * line);
    FLOAT_VECTOR.cast(y21).intoArray(y, yAt + 2 * line + LANES);
    FLOAT_VECTOR.cast(y30).intoArray(y, yAt + 3 * line);
    FLOAT_VECTOR.cast(y31).intoArray(y, yAt + 3 * line + LANES);
  }

  @Override
  public void addOuterProducts(
      int keys, float[] scores, float[] x, int xAt, int line, float[] table, int tableAt) {
    FloatVector x00 = FloatVector.fromArray(FLOATS, x, xAt);
    FloatVector x01 = FloatVector.fromArray(FLOATS, x, xAt + LANES);
    FloatVector x10 = FloatVector.fromArray(FLOATS, x, xAt + line);
    FloatVector x11 = FloatVector.fromArray(FLOATS, x, xAt + line + LANES);
    FloatVector x20 = FloatVector.fromArray(FLOATS, x, xAt + 2 * line);
    FloatVector x21 = FloatVector.fromArray(FLOATS, x, xAt + 2 * line + LANES);
    FloatVector x30 = FloatVector.fromArray(FLOATS, x, xAt + 3 * line);
    FloatVector x31 = FloatVector.fromArray(FLOATS, x, xAt + 3 * line + LANES);
    for (int i = 0; i < keys * LANES; i += LANES) {
      FloatVector s0 = FloatVector.fromArray(FLOATS, scores, 2 * i);
      FloatVector s1 = FloatVector.fromArray(FLOATS, scores, 2 * i + LANES);
      FloatVector t0 = FloatVector.fromArray(FLOATS, table, tableAt + 4 * i);
      FloatVector t3 = FloatVector.fromArray(FLOATS, table, tableAt + 4 * i + 3 * LANES);
      FloatVector t1 = FloatVector.fromArray(FLOATS, table, tableAt + 4 * i + LANES);
      FloatVector t2 = FloatVector.fromArray(FLOATS, table, tableAt + 4 * i + 2 * LANES);
      FLOAT_VECTOR.cast(s1.fma(x01, s0.fma(x00, t0))).intoArray(table, tableAt + 4 * i);
      FLOAT_VECTOR.cast(s1.fma(x11, s0.fma(x10, t1))).intoArray(table, tableAt + 4 * i + LANES);
      FLOAT_VECTOR.cast(s1.fma(x21, s0.fma(x20, t2))).intoArray(table, tableAt + 4 * i + 2 * LANES);
      FLOAT_VECTOR.cast(s1.fma(x31, s0.fma(x30, t3))).intoArray(table, tableAt + 4 * i + 3 * LANES);
    }
  }
}
