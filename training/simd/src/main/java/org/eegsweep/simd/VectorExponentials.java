package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Processes whole vectors with the Vector API, and leaves the tail to the superclass's scalar
 * loops.
 */
final class VectorExponentials extends Exponentials {
  static Exponentials create() {
    return new VectorExponentials();
  }

  /**
   * Computes the tail as a last, overlapping vector, since one scalar exponential costs as much as
   * a vector of them.
   */
  @Override
  public void exp(int n, float scale, float shift, float[] x, int xAt, float[] y, int yAt) {
    if (n < LANES) {
      super.exp(n, scale, shift, x, xAt, y, yAt);
      return;
    }
    for (int next = 0; next < n; next += LANES) {
      int i = Math.min(next, n - LANES);
      FloatVector z = FloatVector.fromArray(FLOATS, x, xAt + i).fma(scale, shift);
      z = z.blend(HIGHEST, z.compare(VectorOperators.GT, HIGHEST));
      FloatVector rounded = z.fma(LOG2_E, ROUNDER);
      FloatVector whole = rounded.sub(ROUNDER);
      FloatVector r = whole.fma(FloatVector.broadcast(FLOATS, -LN2_HIGH), z);
      r = whole.fma(FloatVector.broadcast(FLOATS, -LN2_LOW), r);
      FloatVector one = FloatVector.broadcast(FLOATS, 1f);
      FloatVector series = r.fma(C5, C4).fma(r, FloatVector.broadcast(FLOATS, C3));
      series = series.fma(r, FloatVector.broadcast(FLOATS, C2)).fma(r, one).fma(r, one);
      FloatVector power =
          rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23).reinterpretAsFloats();
      FLOAT_VECTOR.cast(series.mul(power).blend(0f, z.lt(LOWEST))).intoArray(y, yAt + i);
    }
  }

  @Override
  public void logistic(int n, float[] e, int eAt, float[] y, int yAt) {
    FloatVector one = FloatVector.broadcast(FLOATS, 1f);
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      FLOAT_VECTOR
          .cast(one.div(FloatVector.fromArray(FLOATS, e, eAt + i).add(one)))
          .intoArray(y, yAt + i);
    }
    super.logistic(n - i, e, eAt + i, y, yAt + i);
  }
}
