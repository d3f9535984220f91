package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * The inner loops of {@link BundleFilters#filterTriples} and its gradient. See {@link
 * ProductBlocks}.
 */
final class TripleBlocks {
  private TripleBlocks() {}

  /**
   * A transposed-form FIR filter: the nine taps stay in registers, and each value is loaded once.
   */
  static void filter(
      int n, float[] w, int wAt, float[] x, int aAt, int bAt, int cAt, float[] y, int yAt) {
    FloatVector a0 = FloatVector.fromArray(FLOATS, w, wAt);
    FloatVector a1 = FloatVector.fromArray(FLOATS, w, wAt + LANES);
    FloatVector a2 = FloatVector.fromArray(FLOATS, w, wAt + 2 * LANES);
    FloatVector b0 = FloatVector.fromArray(FLOATS, w, wAt + 3 * LANES);
    FloatVector b1 = FloatVector.fromArray(FLOATS, w, wAt + 4 * LANES);
    FloatVector b2 = FloatVector.fromArray(FLOATS, w, wAt + 5 * LANES);
    FloatVector c0 = FloatVector.fromArray(FLOATS, w, wAt + 6 * LANES);
    FloatVector c1 = FloatVector.fromArray(FLOATS, w, wAt + 7 * LANES);
    FloatVector c2 = FloatVector.fromArray(FLOATS, w, wAt + 8 * LANES);
    // The sums that have their first tap of each triple, and their first two.
    FloatVector begun = FloatVector.zero(FLOATS);
    FloatVector advanced = begun;
    for (int i = 0; i < 2 * LANES; i += LANES) {
      FloatVector a = FloatVector.fromArray(FLOATS, x, aAt + i);
      FloatVector b = FloatVector.fromArray(FLOATS, x, bAt + i);
      FloatVector c = FloatVector.fromArray(FLOATS, x, cAt + i);
      advanced = c.fma(c1, b.fma(b1, a.fma(a1, begun)));
      begun = c.fma(c0, b.fma(b0, a.fma(a0, FloatVector.fromArray(FLOATS, y, yAt + i))));
    }
    for (int i = 0; i < n * LANES; i += LANES) {
      FloatVector a = FloatVector.fromArray(FLOATS, x, aAt + i + 2 * LANES);
      FloatVector b = FloatVector.fromArray(FLOATS, x, bAt + i + 2 * LANES);
      FloatVector c = FloatVector.fromArray(FLOATS, x, cAt + i + 2 * LANES);
      FLOAT_VECTOR.cast(c.fma(c2, b.fma(b2, a.fma(a2, advanced)))).intoArray(y, yAt + i);
      advanced = c.fma(c1, b.fma(b1, a.fma(a1, begun)));
      begun =
          c.fma(c0, b.fma(b0, a.fma(a0, FloatVector.fromArray(FLOATS, y, yAt + i + 2 * LANES))));
    }
  }

  /** Takes two steps at a time, so n must be even. */
  static void correlate(
      int n, float[] g, int gAt, float[] x, int aAt, int bAt, int cAt, float[] y, int yAt) {
    FloatVector a0 = FloatVector.fromArray(FLOATS, y, yAt);
    FloatVector a1 = FloatVector.fromArray(FLOATS, y, yAt + LANES);
    FloatVector a2 = FloatVector.fromArray(FLOATS, y, yAt + 2 * LANES);
    FloatVector b0 = FloatVector.fromArray(FLOATS, y, yAt + 3 * LANES);
    FloatVector b1 = FloatVector.fromArray(FLOATS, y, yAt + 4 * LANES);
    FloatVector b2 = FloatVector.fromArray(FLOATS, y, yAt + 5 * LANES);
    FloatVector c0 = FloatVector.fromArray(FLOATS, y, yAt + 6 * LANES);
    FloatVector c1 = FloatVector.fromArray(FLOATS, y, yAt + 7 * LANES);
    FloatVector c2 = FloatVector.fromArray(FLOATS, y, yAt + 8 * LANES);
    for (int i = 0; i != n * LANES; i += 2 * LANES) {
      FloatVector g0 = FloatVector.fromArray(FLOATS, g, gAt + i);
      FloatVector g1 = FloatVector.fromArray(FLOATS, g, gAt + i + LANES);
      FloatVector value = FloatVector.fromArray(FLOATS, x, aAt + i);
      a0 = value.fma(g0, a0);
      value = FloatVector.fromArray(FLOATS, x, aAt + i + LANES);
      a0 = value.fma(g1, a0);
      a1 = value.fma(g0, a1);
      value = FloatVector.fromArray(FLOATS, x, aAt + i + 2 * LANES);
      a1 = value.fma(g1, a1);
      a2 = value.fma(g0, a2);
      value = FloatVector.fromArray(FLOATS, x, aAt + i + 3 * LANES);
      a2 = value.fma(g1, a2);
      value = FloatVector.fromArray(FLOATS, x, bAt + i);
      b0 = value.fma(g0, b0);
      value = FloatVector.fromArray(FLOATS, x, bAt + i + LANES);
      b0 = value.fma(g1, b0);
      b1 = value.fma(g0, b1);
      value = FloatVector.fromArray(FLOATS, x, bAt + i + 2 * LANES);
      b1 = value.fma(g1, b1);
      b2 = value.fma(g0, b2);
      value = FloatVector.fromArray(FLOATS, x, bAt + i + 3 * LANES);
      b2 = value.fma(g1, b2);
      value = FloatVector.fromArray(FLOATS, x, cAt + i);
      c0 = value.fma(g0, c0);
      value = FloatVector.fromArray(FLOATS, x, cAt + i + LANES);
      c0 = value.fma(g1, c0);
      c1 = value.fma(g0, c1);
      value = FloatVector.fromArray(FLOATS, x, cAt + i + 2 * LANES);
      c1 = value.fma(g1, c1);
      c2 = value.fma(g0, c2);
      value = FloatVector.fromArray(FLOATS, x, cAt + i + 3 * LANES);
      c2 = value.fma(g1, c2);
    }
    FLOAT_VECTOR.cast(a0).intoArray(y, yAt);
    FLOAT_VECTOR.cast(a1).intoArray(y, yAt + LANES);
    FLOAT_VECTOR.cast(a2).intoArray(y, yAt + 2 * LANES);
    FLOAT_VECTOR.cast(b0).intoArray(y, yAt + 3 * LANES);
    FLOAT_VECTOR.cast(b1).intoArray(y, yAt + 4 * LANES);
    FLOAT_VECTOR.cast(b2).intoArray(y, yAt + 5 * LANES);
    FLOAT_VECTOR.cast(c0).intoArray(y, yAt + 6 * LANES);
    FLOAT_VECTOR.cast(c1).intoArray(y, yAt + 7 * LANES);
    FLOAT_VECTOR.cast(c2).intoArray(y, yAt + 8 * LANES);
  }
}
