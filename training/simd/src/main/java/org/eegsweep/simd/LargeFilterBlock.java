package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/** The one of {@link BundleFilterBlocks} that needs 32 registers: 65 products for 22 loads. */
final class LargeFilterBlock {
  static final int STEPS = 13;

  private LargeFilterBlock() {}

  /** Takes {@link BundleFilters#TAPS} steps at a time, of which k has a whole number. */
  static void correlate(int k, float[] w, int wAt, float[] x, int xAt, float[] y, int yAt) {
    FloatVector y0 = FloatVector.zero(FLOATS);
    FloatVector y1 = y0, y2 = y0, y3 = y0, y4 = y0, y5 = y0, y6 = y0;
    FloatVector y7 = y0, y8 = y0, y9 = y0, y10 = y0, y11 = y0, y12 = y0;
    for (int i = 0; i < k * LANES; i += 5 * LANES) {
      FloatVector w0 = FloatVector.fromArray(FLOATS, w, wAt + i);
      FloatVector w1 = FloatVector.fromArray(FLOATS, w, wAt + i + LANES);
      FloatVector w2 = FloatVector.fromArray(FLOATS, w, wAt + i + 2 * LANES);
      FloatVector w3 = FloatVector.fromArray(FLOATS, w, wAt + i + 3 * LANES);
      FloatVector w4 = FloatVector.fromArray(FLOATS, w, wAt + i + 4 * LANES);
      FloatVector value = FloatVector.fromArray(FLOATS, x, xAt + i);
      y0 = value.fma(w0, y0);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + LANES);
      y1 = value.fma(w0, y1);
      y0 = value.fma(w1, y0);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 2 * LANES);
      y2 = value.fma(w0, y2);
      y1 = value.fma(w1, y1);
      y0 = value.fma(w2, y0);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 3 * LANES);
      y3 = value.fma(w0, y3);
      y2 = value.fma(w1, y2);
      y1 = value.fma(w2, y1);
      y0 = value.fma(w3, y0);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 4 * LANES);
      y4 = value.fma(w0, y4);
      y3 = value.fma(w1, y3);
      y2 = value.fma(w2, y2);
      y1 = value.fma(w3, y1);
      y0 = value.fma(w4, y0);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 5 * LANES);
      y5 = value.fma(w0, y5);
      y4 = value.fma(w1, y4);
      y3 = value.fma(w2, y3);
      y2 = value.fma(w3, y2);
      y1 = value.fma(w4, y1);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 6 * LANES);
      y6 = value.fma(w0, y6);
      y5 = value.fma(w1, y5);
      y4 = value.fma(w2, y4);
      y3 = value.fma(w3, y3);
      y2 = value.fma(w4, y2);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 7 * LANES);
      y7 = value.fma(w0, y7);
      y6 = value.fma(w1, y6);
      y5 = value.fma(w2, y5);
      y4 = value.fma(w3, y4);
      y3 = value.fma(w4, y3);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 8 * LANES);
      y8 = value.fma(w0, y8);
      y7 = value.fma(w1, y7);
      y6 = value.fma(w2, y6);
      y5 = value.fma(w3, y5);
      y4 = value.fma(w4, y4);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 9 * LANES);
      y9 = value.fma(w0, y9);
      y8 = value.fma(w1, y8);
      y7 = value.fma(w2, y7);
      y6 = value.fma(w3, y6);
      y5 = value.fma(w4, y5);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 10 * LANES);
      y10 = value.fma(w0, y10);
      y9 = value.fma(w1, y9);
      y8 = value.fma(w2, y8);
      y7 = value.fma(w3, y7);
      y6 = value.fma(w4, y6);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 11 * LANES);
      y11 = value.fma(w0, y11);
      y10 = value.fma(w1, y10);
      y9 = value.fma(w2, y9);
      y8 = value.fma(w3, y8);
      y7 = value.fma(w4, y7);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 12 * LANES);
      y12 = value.fma(w0, y12);
      y11 = value.fma(w1, y11);
      y10 = value.fma(w2, y10);
      y9 = value.fma(w3, y9);
      y8 = value.fma(w4, y8);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 13 * LANES);
      y12 = value.fma(w1, y12);
      y11 = value.fma(w2, y11);
      y10 = value.fma(w3, y10);
      y9 = value.fma(w4, y9);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 14 * LANES);
      y12 = value.fma(w2, y12);
      y11 = value.fma(w3, y11);
      y10 = value.fma(w4, y10);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 15 * LANES);
      y12 = value.fma(w3, y12);
      y11 = value.fma(w4, y11);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 16 * LANES);
      y12 = value.fma(w4, y12);
    }
    FLOAT_VECTOR.cast(y0).intoArray(y, yAt);
    FLOAT_VECTOR.cast(y1).intoArray(y, yAt + LANES);
    FLOAT_VECTOR.cast(y2).intoArray(y, yAt + 2 * LANES);
    FLOAT_VECTOR.cast(y3).intoArray(y, yAt + 3 * LANES);
    FLOAT_VECTOR.cast(y4).intoArray(y, yAt + 4 * LANES);
    FLOAT_VECTOR.cast(y5).intoArray(y, yAt + 5 * LANES);
    FLOAT_VECTOR.cast(y6).intoArray(y, yAt + 6 * LANES);
    FLOAT_VECTOR.cast(y7).intoArray(y, yAt + 7 * LANES);
    FLOAT_VECTOR.cast(y8).intoArray(y, yAt + 8 * LANES);
    FLOAT_VECTOR.cast(y9).intoArray(y, yAt + 9 * LANES);
    FLOAT_VECTOR.cast(y10).intoArray(y, yAt + 10 * LANES);
    FLOAT_VECTOR.cast(y11).intoArray(y, yAt + 11 * LANES);
    FLOAT_VECTOR.cast(y12).intoArray(y, yAt + 12 * LANES);
  }
}
