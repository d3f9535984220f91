package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * The inner loops of {@link BundleFilters#mix}, unrolled for the reason explained in {@link
 * ProductBlocks}.
 */
final class MixBlocks {
  private MixBlocks() {}

  /** Needs 32 registers. */
  static void mixTwenty(
      int k, float[] w, int wAt, float[] x, int xAt, int xRow, float[] y, int yAt) {
    FloatVector y0 = FloatVector.zero(FLOATS);
    FloatVector y1 = y0,
        y2 = y0,
        y3 = y0,
        y4 = y0,
        y5 = y0,
        y6 = y0,
        y7 = y0,
        y8 = y0,
        y9 = y0,
        y10 = y0,
        y11 = y0,
        y12 = y0,
        y13 = y0,
        y14 = y0,
        y15 = y0,
        y16 = y0,
        y17 = y0,
        y18 = y0,
        y19 = y0;
    for (int p = 0; p < k; p++) {
      int at = xAt + p * xRow;
      FloatVector weight = FloatVector.fromArray(FLOATS, w, wAt + p * LANES);
      y0 = FloatVector.broadcast(FLOATS, x[at]).fma(weight, y0);
      y19 = FloatVector.broadcast(FLOATS, x[at + 19]).fma(weight, y19);
      y1 = FloatVector.broadcast(FLOATS, x[at + 1]).fma(weight, y1);
      y2 = FloatVector.broadcast(FLOATS, x[at + 2]).fma(weight, y2);
      y3 = FloatVector.broadcast(FLOATS, x[at + 3]).fma(weight, y3);
      y4 = FloatVector.broadcast(FLOATS, x[at + 4]).fma(weight, y4);
      y5 = FloatVector.broadcast(FLOATS, x[at + 5]).fma(weight, y5);
      y6 = FloatVector.broadcast(FLOATS, x[at + 6]).fma(weight, y6);
      y7 = FloatVector.broadcast(FLOATS, x[at + 7]).fma(weight, y7);
      y8 = FloatVector.broadcast(FLOATS, x[at + 8]).fma(weight, y8);
      y9 = FloatVector.broadcast(FLOATS, x[at + 9]).fma(weight, y9);
      y10 = FloatVector.broadcast(FLOATS, x[at + 10]).fma(weight, y10);
      y11 = FloatVector.broadcast(FLOATS, x[at + 11]).fma(weight, y11);
      y12 = FloatVector.broadcast(FLOATS, x[at + 12]).fma(weight, y12);
      y13 = FloatVector.broadcast(FLOATS, x[at + 13]).fma(weight, y13);
      y14 = FloatVector.broadcast(FLOATS, x[at + 14]).fma(weight, y14);
      y15 = FloatVector.broadcast(FLOATS, x[at + 15]).fma(weight, y15);
      y16 = FloatVector.broadcast(FLOATS, x[at + 16]).fma(weight, y16);
      y17 = FloatVector.broadcast(FLOATS, x[at + 17]).fma(weight, y17);
      y18 = FloatVector.broadcast(FLOATS, x[at + 18]).fma(weight, y18);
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
    FLOAT_VECTOR.cast(y13).intoArray(y, yAt + 13 * LANES);
    FLOAT_VECTOR.cast(y14).intoArray(y, yAt + 14 * LANES);
    FLOAT_VECTOR.cast(y15).intoArray(y, yAt + 15 * LANES);
    FLOAT_VECTOR.cast(y16).intoArray(y, yAt + 16 * LANES);
    FLOAT_VECTOR.cast(y17).intoArray(y, yAt + 17 * LANES);
    FLOAT_VECTOR.cast(y18).intoArray(y, yAt + 18 * LANES);
    FLOAT_VECTOR.cast(y19).intoArray(y, yAt + 19 * LANES);
  }

  static void mixTwelve(
      int k, float[] w, int wAt, float[] x, int xAt, int xRow, float[] y, int yAt) {
    FloatVector y0 = FloatVector.zero(FLOATS);
    FloatVector y1 = y0,
        y2 = y0,
        y3 = y0,
        y4 = y0,
        y5 = y0,
        y6 = y0,
        y7 = y0,
        y8 = y0,
        y9 = y0,
        y10 = y0,
        y11 = y0;
    for (int p = 0; p < k; p++) {
      int at = xAt + p * xRow;
      FloatVector weight = FloatVector.fromArray(FLOATS, w, wAt + p * LANES);
      // Read the first and last values first, so that their bounds checks cover the rest.
      y0 = FloatVector.broadcast(FLOATS, x[at]).fma(weight, y0);
      y11 = FloatVector.broadcast(FLOATS, x[at + 11]).fma(weight, y11);
      y1 = FloatVector.broadcast(FLOATS, x[at + 1]).fma(weight, y1);
      y2 = FloatVector.broadcast(FLOATS, x[at + 2]).fma(weight, y2);
      y3 = FloatVector.broadcast(FLOATS, x[at + 3]).fma(weight, y3);
      y4 = FloatVector.broadcast(FLOATS, x[at + 4]).fma(weight, y4);
      y5 = FloatVector.broadcast(FLOATS, x[at + 5]).fma(weight, y5);
      y6 = FloatVector.broadcast(FLOATS, x[at + 6]).fma(weight, y6);
      y7 = FloatVector.broadcast(FLOATS, x[at + 7]).fma(weight, y7);
      y8 = FloatVector.broadcast(FLOATS, x[at + 8]).fma(weight, y8);
      y9 = FloatVector.broadcast(FLOATS, x[at + 9]).fma(weight, y9);
      y10 = FloatVector.broadcast(FLOATS, x[at + 10]).fma(weight, y10);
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
  }

  static void mixEight(
      int k, float[] w, int wAt, float[] x, int xAt, int xRow, float[] y, int yAt) {
    FloatVector y0 = FloatVector.zero(FLOATS);
    FloatVector y1 = y0, y2 = y0, y3 = y0, y4 = y0, y5 = y0, y6 = y0, y7 = y0;
    for (int p = 0; p < k; p++) {
      int at = xAt + p * xRow;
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
    FLOAT_VECTOR.cast(y0).intoArray(y, yAt);
    FLOAT_VECTOR.cast(y1).intoArray(y, yAt + LANES);
    FLOAT_VECTOR.cast(y2).intoArray(y, yAt + 2 * LANES);
    FLOAT_VECTOR.cast(y3).intoArray(y, yAt + 3 * LANES);
    FLOAT_VECTOR.cast(y4).intoArray(y, yAt + 4 * LANES);
    FLOAT_VECTOR.cast(y5).intoArray(y, yAt + 5 * LANES);
    FLOAT_VECTOR.cast(y6).intoArray(y, yAt + 6 * LANES);
    FLOAT_VECTOR.cast(y7).intoArray(y, yAt + 7 * LANES);
  }

  /** Two bundles at once, so that each value of x that is loaded serves two sums. */
  static void mixSixByTwo(
      int k,
      float[] w,
      int wAt,
      int wLine,
      float[] x,
      int xAt,
      int xRow,
      float[] y,
      int yAt,
      int yLine) {
    FloatVector a0 = FloatVector.zero(FLOATS);
    FloatVector a1 = a0, a2 = a0, a3 = a0, a4 = a0, a5 = a0;
    FloatVector b0 = a0, b1 = a0, b2 = a0, b3 = a0, b4 = a0, b5 = a0;
    for (int p = 0; p != k; p++) {
      int at = xAt + p * xRow;
      FloatVector first = FloatVector.fromArray(FLOATS, w, wAt + p * LANES);
      FloatVector second = FloatVector.fromArray(FLOATS, w, wAt + wLine + p * LANES);
      FloatVector value = FloatVector.broadcast(FLOATS, x[at]);
      a0 = value.fma(first, a0);
      b0 = value.fma(second, b0);
      value = FloatVector.broadcast(FLOATS, x[at + 5]);
      a5 = value.fma(first, a5);
      b5 = value.fma(second, b5);
      value = FloatVector.broadcast(FLOATS, x[at + 1]);
      a1 = value.fma(first, a1);
      b1 = value.fma(second, b1);
      value = FloatVector.broadcast(FLOATS, x[at + 2]);
      a2 = value.fma(first, a2);
      b2 = value.fma(second, b2);
      value = FloatVector.broadcast(FLOATS, x[at + 3]);
      a3 = value.fma(first, a3);
      b3 = value.fma(second, b3);
      value = FloatVector.broadcast(FLOATS, x[at + 4]);
      a4 = value.fma(first, a4);
      b4 = value.fma(second, b4);
    }
    FLOAT_VECTOR.cast(a0).intoArray(y, yAt);
    FLOAT_VECTOR.cast(a5).intoArray(y, yAt + 5 * LANES);
    FLOAT_VECTOR.cast(a1).intoArray(y, yAt + LANES);
    FLOAT_VECTOR.cast(a2).intoArray(y, yAt + 2 * LANES);
    FLOAT_VECTOR.cast(a3).intoArray(y, yAt + 3 * LANES);
    FLOAT_VECTOR.cast(a4).intoArray(y, yAt + 4 * LANES);
    FLOAT_VECTOR.cast(b0).intoArray(y, yAt + yLine);
    FLOAT_VECTOR.cast(b5).intoArray(y, yAt + yLine + 5 * LANES);
    FLOAT_VECTOR.cast(b1).intoArray(y, yAt + yLine + LANES);
    FLOAT_VECTOR.cast(b2).intoArray(y, yAt + yLine + 2 * LANES);
    FLOAT_VECTOR.cast(b3).intoArray(y, yAt + yLine + 3 * LANES);
    FLOAT_VECTOR.cast(b4).intoArray(y, yAt + yLine + 4 * LANES);
  }
}
