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

  static void filterTen(int[] offsets, float[] w, int wAt, float[] x, int xAt, float[] y, int yAt) {
    FloatVector y0 = FloatVector.zero(FLOATS);
    FloatVector y1 = y0, y2 = y0, y3 = y0, y4 = y0, y5 = y0, y6 = y0, y7 = y0, y8 = y0, y9 = y0;
    for (int p = 0; p < offsets.length; p++) {
      int at = xAt + offsets[p] * LANES;
      FloatVector w0 = FloatVector.fromArray(FLOATS, w, wAt + 3 * LANES * p);
      FloatVector w1 = FloatVector.fromArray(FLOATS, w, wAt + 3 * LANES * p + LANES);
      FloatVector w2 = FloatVector.fromArray(FLOATS, w, wAt + 3 * LANES * p + 2 * LANES);
      // Read the first and last values first, so that their bounds checks cover the rest.
      FloatVector value = FloatVector.fromArray(FLOATS, x, at);
      y0 = value.fma(w0, y0);
      value = FloatVector.fromArray(FLOATS, x, at + 11 * LANES);
      y9 = value.fma(w2, y9);
      value = FloatVector.fromArray(FLOATS, x, at + LANES);
      y1 = value.fma(w0, y1);
      y0 = value.fma(w1, y0);
      value = FloatVector.fromArray(FLOATS, x, at + 2 * LANES);
      y2 = value.fma(w0, y2);
      y1 = value.fma(w1, y1);
      y0 = value.fma(w2, y0);
      value = FloatVector.fromArray(FLOATS, x, at + 3 * LANES);
      y3 = value.fma(w0, y3);
      y2 = value.fma(w1, y2);
      y1 = value.fma(w2, y1);
      value = FloatVector.fromArray(FLOATS, x, at + 4 * LANES);
      y4 = value.fma(w0, y4);
      y3 = value.fma(w1, y3);
      y2 = value.fma(w2, y2);
      value = FloatVector.fromArray(FLOATS, x, at + 5 * LANES);
      y5 = value.fma(w0, y5);
      y4 = value.fma(w1, y4);
      y3 = value.fma(w2, y3);
      value = FloatVector.fromArray(FLOATS, x, at + 6 * LANES);
      y6 = value.fma(w0, y6);
      y5 = value.fma(w1, y5);
      y4 = value.fma(w2, y4);
      value = FloatVector.fromArray(FLOATS, x, at + 7 * LANES);
      y7 = value.fma(w0, y7);
      y6 = value.fma(w1, y6);
      y5 = value.fma(w2, y5);
      value = FloatVector.fromArray(FLOATS, x, at + 8 * LANES);
      y8 = value.fma(w0, y8);
      y7 = value.fma(w1, y7);
      y6 = value.fma(w2, y6);
      value = FloatVector.fromArray(FLOATS, x, at + 9 * LANES);
      y9 = value.fma(w0, y9);
      y8 = value.fma(w1, y8);
      y7 = value.fma(w2, y7);
      value = FloatVector.fromArray(FLOATS, x, at + 10 * LANES);
      y9 = value.fma(w1, y9);
      y8 = value.fma(w2, y8);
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
  }

  /** Three triples, on four steps at a time. */
  static void correlateNine(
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
    for (int i = 0; i < n * LANES; i += 4 * LANES) {
      FloatVector g0 = FloatVector.fromArray(FLOATS, g, gAt + i);
      FloatVector g1 = FloatVector.fromArray(FLOATS, g, gAt + i + LANES);
      FloatVector g2 = FloatVector.fromArray(FLOATS, g, gAt + i + 2 * LANES);
      FloatVector g3 = FloatVector.fromArray(FLOATS, g, gAt + i + 3 * LANES);
      FloatVector value = FloatVector.fromArray(FLOATS, x, aAt + i);
      a0 = value.fma(g0, a0);
      value = FloatVector.fromArray(FLOATS, x, aAt + i + LANES);
      a0 = value.fma(g1, a0);
      a1 = value.fma(g0, a1);
      value = FloatVector.fromArray(FLOATS, x, aAt + i + 2 * LANES);
      a0 = value.fma(g2, a0);
      a1 = value.fma(g1, a1);
      a2 = value.fma(g0, a2);
      value = FloatVector.fromArray(FLOATS, x, aAt + i + 3 * LANES);
      a0 = value.fma(g3, a0);
      a1 = value.fma(g2, a1);
      a2 = value.fma(g1, a2);
      value = FloatVector.fromArray(FLOATS, x, aAt + i + 4 * LANES);
      a1 = value.fma(g3, a1);
      a2 = value.fma(g2, a2);
      value = FloatVector.fromArray(FLOATS, x, aAt + i + 5 * LANES);
      a2 = value.fma(g3, a2);
      value = FloatVector.fromArray(FLOATS, x, bAt + i);
      b0 = value.fma(g0, b0);
      value = FloatVector.fromArray(FLOATS, x, bAt + i + LANES);
      b0 = value.fma(g1, b0);
      b1 = value.fma(g0, b1);
      value = FloatVector.fromArray(FLOATS, x, bAt + i + 2 * LANES);
      b0 = value.fma(g2, b0);
      b1 = value.fma(g1, b1);
      b2 = value.fma(g0, b2);
      value = FloatVector.fromArray(FLOATS, x, bAt + i + 3 * LANES);
      b0 = value.fma(g3, b0);
      b1 = value.fma(g2, b1);
      b2 = value.fma(g1, b2);
      value = FloatVector.fromArray(FLOATS, x, bAt + i + 4 * LANES);
      b1 = value.fma(g3, b1);
      b2 = value.fma(g2, b2);
      value = FloatVector.fromArray(FLOATS, x, bAt + i + 5 * LANES);
      b2 = value.fma(g3, b2);
      value = FloatVector.fromArray(FLOATS, x, cAt + i);
      c0 = value.fma(g0, c0);
      value = FloatVector.fromArray(FLOATS, x, cAt + i + LANES);
      c0 = value.fma(g1, c0);
      c1 = value.fma(g0, c1);
      value = FloatVector.fromArray(FLOATS, x, cAt + i + 2 * LANES);
      c0 = value.fma(g2, c0);
      c1 = value.fma(g1, c1);
      c2 = value.fma(g0, c2);
      value = FloatVector.fromArray(FLOATS, x, cAt + i + 3 * LANES);
      c0 = value.fma(g3, c0);
      c1 = value.fma(g2, c1);
      c2 = value.fma(g1, c2);
      value = FloatVector.fromArray(FLOATS, x, cAt + i + 4 * LANES);
      c1 = value.fma(g3, c1);
      c2 = value.fma(g2, c2);
      value = FloatVector.fromArray(FLOATS, x, cAt + i + 5 * LANES);
      c2 = value.fma(g3, c2);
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
