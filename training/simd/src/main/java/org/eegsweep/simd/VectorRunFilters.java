package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * A run's sums stay in registers, unrolled for the reason explained in {@link ProductBlocks}. Each
 * method has one loop, since the JIT spills sums in nested ones. The first and last values are read
 * first, so that their bounds checks cover the rest.
 */
final class VectorRunFilters extends RunFilters {
  private VectorRunFilters() {
    super(LANES);
  }

  static RunFilters create() {
    return new VectorRunFilters();
  }

  @Override
  public void mix(
      int k, float[] w, int wAt, float[] x, int xRow, float bend, float[] y, int[] places) {
    for (int run = 0; run < places.length; run++) {
      mixRun(k, w, wAt, x, run * RUN, xRow, bend, y, places[run]);
    }
  }

  private static void mixRun(
      int k, float[] w, int wAt, float[] x, int xAt, int xRow, float bend, float[] y, int to) {
    FloatVector y0 = FloatVector.zero(FLOATS);
    FloatVector y1 = y0, y2 = y0, y3 = y0, y4 = y0, y5 = y0, y6 = y0, y7 = y0;
    for (int p = 0, at = xAt; p != k; p++, at += xRow) {
      FloatVector weight = FloatVector.fromArray(FLOATS, w, wAt + p * LANES);
      y0 = FloatVector.broadcast(FLOATS, x[at]).fma(weight, y0);
      y7 = FloatVector.broadcast(FLOATS, x[at + 7]).fma(weight, y7);
      y1 = FloatVector.broadcast(FLOATS, x[at + 1]).fma(weight, y1);
      y2 = FloatVector.broadcast(FLOATS, x[at + 2]).fma(weight, y2);
      y3 = FloatVector.broadcast(FLOATS, x[at + 3]).fma(weight, y3);
      y4 = FloatVector.broadcast(FLOATS, x[at + 4]).fma(weight, y4);
      y5 = FloatVector.broadcast(FLOATS, x[at + 5]).fma(weight, y5);
      y6 = FloatVector.broadcast(FLOATS, x[at + 6]).fma(weight, y6);
    }
    FloatVector bent = FloatVector.broadcast(FLOATS, bend);
    FLOAT_VECTOR.cast(FLOAT_VECTOR.cast(y0).abs().fma(bent, y0)).intoArray(y, to);
    FLOAT_VECTOR.cast(FLOAT_VECTOR.cast(y7).abs().fma(bent, y7)).intoArray(y, to + 7 * LANES);
    FLOAT_VECTOR.cast(FLOAT_VECTOR.cast(y1).abs().fma(bent, y1)).intoArray(y, to + LANES);
    FLOAT_VECTOR.cast(FLOAT_VECTOR.cast(y2).abs().fma(bent, y2)).intoArray(y, to + 2 * LANES);
    FLOAT_VECTOR.cast(FLOAT_VECTOR.cast(y3).abs().fma(bent, y3)).intoArray(y, to + 3 * LANES);
    FLOAT_VECTOR.cast(FLOAT_VECTOR.cast(y4).abs().fma(bent, y4)).intoArray(y, to + 4 * LANES);
    FLOAT_VECTOR.cast(FLOAT_VECTOR.cast(y5).abs().fma(bent, y5)).intoArray(y, to + 5 * LANES);
    FLOAT_VECTOR.cast(FLOAT_VECTOR.cast(y6).abs().fma(bent, y6)).intoArray(y, to + 6 * LANES);
  }

  @Override
  public void remix(
      int n, int[] series, float[] w, int wAt, float[] x, int xAt, float[] y, int yAt) {
    for (int next = 0; next < n; next += RUN) {
      int at = Math.min(next, n - RUN) * LANES;
      remixRun(series, w, wAt, x, xAt + at, y, yAt + at);
    }
  }

  private static void remixRun(
      int[] series, float[] w, int wAt, float[] x, int xAt, float[] y, int to) {
    FloatVector y0 = FloatVector.zero(FLOATS);
    FloatVector y1 = y0, y2 = y0, y3 = y0, y4 = y0, y5 = y0, y6 = y0, y7 = y0;
    for (int p = 0; p != series.length; p++) {
      int at = xAt + series[p];
      FloatVector weight = FloatVector.fromArray(FLOATS, w, wAt + p * LANES);
      y0 = FloatVector.broadcast(FLOATS, x[at]).fma(weight, y0);
      y7 = FloatVector.broadcast(FLOATS, x[at + 7 * LANES]).fma(weight, y7);
      y1 = FloatVector.broadcast(FLOATS, x[at + LANES]).fma(weight, y1);
      y2 = FloatVector.broadcast(FLOATS, x[at + 2 * LANES]).fma(weight, y2);
      y3 = FloatVector.broadcast(FLOATS, x[at + 3 * LANES]).fma(weight, y3);
      y4 = FloatVector.broadcast(FLOATS, x[at + 4 * LANES]).fma(weight, y4);
      y5 = FloatVector.broadcast(FLOATS, x[at + 5 * LANES]).fma(weight, y5);
      y6 = FloatVector.broadcast(FLOATS, x[at + 6 * LANES]).fma(weight, y6);
    }
    FLOAT_VECTOR.cast(y0).intoArray(y, to);
    FLOAT_VECTOR.cast(y7).intoArray(y, to + 7 * LANES);
    FLOAT_VECTOR.cast(y1).intoArray(y, to + LANES);
    FLOAT_VECTOR.cast(y2).intoArray(y, to + 2 * LANES);
    FLOAT_VECTOR.cast(y3).intoArray(y, to + 3 * LANES);
    FLOAT_VECTOR.cast(y4).intoArray(y, to + 4 * LANES);
    FLOAT_VECTOR.cast(y5).intoArray(y, to + 5 * LANES);
    FLOAT_VECTOR.cast(y6).intoArray(y, to + 6 * LANES);
  }

  @Override
  public void filter(int[] starts, int[] terms, float[] w, int wAt, float[] x, float[] y, int yAt) {
    for (int run = 0, to = yAt; run < starts.length - 1; run++, to += RUN * LANES) {
      filterRun(starts[run], starts[run + 1], terms, w, wAt, x, y, to);
    }
  }

  private static void filterRun(
      int first, int end, int[] terms, float[] w, int wAt, float[] x, float[] y, int to) {
    FloatVector y0 = FloatVector.zero(FLOATS);
    FloatVector y1 = y0, y2 = y0, y3 = y0, y4 = y0, y5 = y0, y6 = y0, y7 = y0;
    for (int term = 2 * first; term != 2 * end; term += 2) {
      int tap = wAt + terms[term];
      int at = terms[term + 1];
      FloatVector w0 = FloatVector.fromArray(FLOATS, w, tap);
      FloatVector w2 = FloatVector.fromArray(FLOATS, w, tap + 2 * LANES);
      FloatVector w1 = FloatVector.fromArray(FLOATS, w, tap + LANES);
      FloatVector value = FloatVector.fromArray(FLOATS, x, at);
      y0 = value.fma(w0, y0);
      value = FloatVector.fromArray(FLOATS, x, at + 9 * LANES);
      y7 = value.fma(w2, y7);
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
      y7 = value.fma(w1, y7);
      y6 = value.fma(w2, y6);
    }
    FLOAT_VECTOR.cast(y0).intoArray(y, to);
    FLOAT_VECTOR.cast(y7).intoArray(y, to + 7 * LANES);
    FLOAT_VECTOR.cast(y1).intoArray(y, to + LANES);
    FLOAT_VECTOR.cast(y2).intoArray(y, to + 2 * LANES);
    FLOAT_VECTOR.cast(y3).intoArray(y, to + 3 * LANES);
    FLOAT_VECTOR.cast(y4).intoArray(y, to + 4 * LANES);
    FLOAT_VECTOR.cast(y5).intoArray(y, to + 5 * LANES);
    FLOAT_VECTOR.cast(y6).intoArray(y, to + 6 * LANES);
  }

  @Override
  public void correlate(int[] terms, float[] g, float[] x, float[] y, int yAt) {
    FloatVector a0 = FloatVector.fromArray(FLOATS, y, yAt);
    FloatVector a1 = FloatVector.fromArray(FLOATS, y, yAt + LANES);
    FloatVector a2 = FloatVector.fromArray(FLOATS, y, yAt + 2 * LANES);
    FloatVector b0 = FloatVector.fromArray(FLOATS, y, yAt + 3 * LANES);
    FloatVector b1 = FloatVector.fromArray(FLOATS, y, yAt + 4 * LANES);
    FloatVector b2 = FloatVector.fromArray(FLOATS, y, yAt + 5 * LANES);
    FloatVector c0 = FloatVector.fromArray(FLOATS, y, yAt + 6 * LANES);
    FloatVector c1 = FloatVector.fromArray(FLOATS, y, yAt + 7 * LANES);
    FloatVector c2 = FloatVector.fromArray(FLOATS, y, yAt + 8 * LANES);
    for (int term = 0; term != terms.length; term += 4) {
      int at = terms[term];
      int cAt = terms[term + 3];
      int aAt = terms[term + 1];
      int bAt = terms[term + 2];
      FloatVector g0 = FloatVector.fromArray(FLOATS, g, at);
      FloatVector g3 = FloatVector.fromArray(FLOATS, g, at + 3 * LANES);
      FloatVector g1 = FloatVector.fromArray(FLOATS, g, at + LANES);
      FloatVector g2 = FloatVector.fromArray(FLOATS, g, at + 2 * LANES);
      FloatVector value = FloatVector.fromArray(FLOATS, x, aAt);
      a0 = value.fma(g0, a0);
      value = FloatVector.fromArray(FLOATS, x, aAt + 5 * LANES);
      a2 = value.fma(g3, a2);
      value = FloatVector.fromArray(FLOATS, x, aAt + LANES);
      a0 = value.fma(g1, a0);
      a1 = value.fma(g0, a1);
      value = FloatVector.fromArray(FLOATS, x, aAt + 4 * LANES);
      a1 = value.fma(g3, a1);
      a2 = value.fma(g2, a2);
      value = FloatVector.fromArray(FLOATS, x, aAt + 2 * LANES);
      a0 = value.fma(g2, a0);
      a1 = value.fma(g1, a1);
      a2 = value.fma(g0, a2);
      value = FloatVector.fromArray(FLOATS, x, aAt + 3 * LANES);
      a0 = value.fma(g3, a0);
      a1 = value.fma(g2, a1);
      a2 = value.fma(g1, a2);
      value = FloatVector.fromArray(FLOATS, x, bAt);
      b0 = value.fma(g0, b0);
      value = FloatVector.fromArray(FLOATS, x, bAt + 5 * LANES);
      b2 = value.fma(g3, b2);
      value = FloatVector.fromArray(FLOATS, x, bAt + LANES);
      b0 = value.fma(g1, b0);
      b1 = value.fma(g0, b1);
      value = FloatVector.fromArray(FLOATS, x, bAt + 4 * LANES);
      b1 = value.fma(g3, b1);
      b2 = value.fma(g2, b2);
      value = FloatVector.fromArray(FLOATS, x, bAt + 2 * LANES);
      b0 = value.fma(g2, b0);
      b1 = value.fma(g1, b1);
      b2 = value.fma(g0, b2);
      value = FloatVector.fromArray(FLOATS, x, bAt + 3 * LANES);
      b0 = value.fma(g3, b0);
      b1 = value.fma(g2, b1);
      b2 = value.fma(g1, b2);
      value = FloatVector.fromArray(FLOATS, x, cAt);
      c0 = value.fma(g0, c0);
      value = FloatVector.fromArray(FLOATS, x, cAt + 5 * LANES);
      c2 = value.fma(g3, c2);
      value = FloatVector.fromArray(FLOATS, x, cAt + LANES);
      c0 = value.fma(g1, c0);
      c1 = value.fma(g0, c1);
      value = FloatVector.fromArray(FLOATS, x, cAt + 4 * LANES);
      c1 = value.fma(g3, c1);
      c2 = value.fma(g2, c2);
      value = FloatVector.fromArray(FLOATS, x, cAt + 2 * LANES);
      c0 = value.fma(g2, c0);
      c1 = value.fma(g1, c1);
      c2 = value.fma(g0, c2);
      value = FloatVector.fromArray(FLOATS, x, cAt + 3 * LANES);
      c0 = value.fma(g3, c0);
      c1 = value.fma(g2, c1);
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
