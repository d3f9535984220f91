package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * The inner loops on a bundle, unrolled for the reason explained in {@link ProductBlocks}. Their
 * sizes are the largest for which the JIT keeps all accumulators in 16 registers.
 */
final class BundleFilterBlocks {
  private BundleFilterBlocks() {}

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

  /** Two bundles at once, as in {@link #mixSixByTwo}. */
  static void unmixFourByTwo(
      int n,
      float[] g,
      int gAt,
      int gLine,
      float[] x,
      int xAt,
      int xRow,
      float[] y,
      int yAt,
      int yLine) {
    FloatVector a0 = FloatVector.zero(FLOATS);
    FloatVector a1 = a0, a2 = a0, a3 = a0, b0 = a0, b1 = a0, b2 = a0, b3 = a0;
    int t = 0;
    for (; t < n - 1; t += 2) {
      FloatVector first = FloatVector.fromArray(FLOATS, g, gAt + t * LANES);
      FloatVector second = FloatVector.fromArray(FLOATS, g, gAt + gLine + t * LANES);
      FloatVector value = FloatVector.broadcast(FLOATS, x[xAt + t]);
      a0 = value.fma(first, a0);
      b0 = value.fma(second, b0);
      value = FloatVector.broadcast(FLOATS, x[xAt + xRow + t]);
      a1 = value.fma(first, a1);
      b1 = value.fma(second, b1);
      value = FloatVector.broadcast(FLOATS, x[xAt + 2 * xRow + t]);
      a2 = value.fma(first, a2);
      b2 = value.fma(second, b2);
      value = FloatVector.broadcast(FLOATS, x[xAt + 3 * xRow + t]);
      a3 = value.fma(first, a3);
      b3 = value.fma(second, b3);
      first = FloatVector.fromArray(FLOATS, g, gAt + t * LANES + LANES);
      second = FloatVector.fromArray(FLOATS, g, gAt + gLine + t * LANES + LANES);
      value = FloatVector.broadcast(FLOATS, x[xAt + t + 1]);
      a0 = value.fma(first, a0);
      b0 = value.fma(second, b0);
      value = FloatVector.broadcast(FLOATS, x[xAt + xRow + t + 1]);
      a1 = value.fma(first, a1);
      b1 = value.fma(second, b1);
      value = FloatVector.broadcast(FLOATS, x[xAt + 2 * xRow + t + 1]);
      a2 = value.fma(first, a2);
      b2 = value.fma(second, b2);
      value = FloatVector.broadcast(FLOATS, x[xAt + 3 * xRow + t + 1]);
      a3 = value.fma(first, a3);
      b3 = value.fma(second, b3);
    }
    FLOAT_VECTOR.cast(a0).intoArray(y, yAt);
    FLOAT_VECTOR.cast(b0).intoArray(y, yAt + yLine);
    FLOAT_VECTOR.cast(a1).intoArray(y, yAt + LANES);
    FLOAT_VECTOR.cast(b1).intoArray(y, yAt + yLine + LANES);
    FLOAT_VECTOR.cast(a2).intoArray(y, yAt + 2 * LANES);
    FLOAT_VECTOR.cast(b2).intoArray(y, yAt + yLine + 2 * LANES);
    FLOAT_VECTOR.cast(a3).intoArray(y, yAt + 3 * LANES);
    FLOAT_VECTOR.cast(b3).intoArray(y, yAt + yLine + 3 * LANES);
    for (int i = 0; t < n && i < 8; i++) {
      int at = yAt + i / 4 * yLine + i % 4 * LANES;
      FLOAT_VECTOR
          .cast(
              FloatVector.broadcast(FLOATS, x[xAt + i % 4 * xRow + t])
                  .fma(
                      FloatVector.fromArray(FLOATS, g, gAt + i / 4 * gLine + t * LANES),
                      FloatVector.fromArray(FLOATS, y, at)))
          .intoArray(y, at);
    }
  }

  /**
   * Even and odd steps have separate accumulators, so that eight independent sums are in flight.
   */
  static void unmixFour(
      int n, float[] g, int gAt, float[] x, int xAt, int xRow, float[] y, int yAt) {
    FloatVector even0 = FloatVector.zero(FLOATS);
    FloatVector even1 = even0,
        even2 = even0,
        even3 = even0,
        odd0 = even0,
        odd1 = even0,
        odd2 = even0,
        odd3 = even0;
    int t = 0;
    for (; t < n - 3; t += 4) {
      FloatVector value = FloatVector.fromArray(FLOATS, g, gAt + t * LANES);
      even0 = FloatVector.broadcast(FLOATS, x[xAt + t]).fma(value, even0);
      even1 = FloatVector.broadcast(FLOATS, x[xAt + xRow + t]).fma(value, even1);
      even2 = FloatVector.broadcast(FLOATS, x[xAt + 2 * xRow + t]).fma(value, even2);
      even3 = FloatVector.broadcast(FLOATS, x[xAt + 3 * xRow + t]).fma(value, even3);
      value = FloatVector.fromArray(FLOATS, g, gAt + t * LANES + LANES);
      odd0 = FloatVector.broadcast(FLOATS, x[xAt + t + 1]).fma(value, odd0);
      odd1 = FloatVector.broadcast(FLOATS, x[xAt + xRow + t + 1]).fma(value, odd1);
      odd2 = FloatVector.broadcast(FLOATS, x[xAt + 2 * xRow + t + 1]).fma(value, odd2);
      odd3 = FloatVector.broadcast(FLOATS, x[xAt + 3 * xRow + t + 1]).fma(value, odd3);
      value = FloatVector.fromArray(FLOATS, g, gAt + t * LANES + 2 * LANES);
      even0 = FloatVector.broadcast(FLOATS, x[xAt + t + 2]).fma(value, even0);
      even1 = FloatVector.broadcast(FLOATS, x[xAt + xRow + t + 2]).fma(value, even1);
      even2 = FloatVector.broadcast(FLOATS, x[xAt + 2 * xRow + t + 2]).fma(value, even2);
      even3 = FloatVector.broadcast(FLOATS, x[xAt + 3 * xRow + t + 2]).fma(value, even3);
      value = FloatVector.fromArray(FLOATS, g, gAt + t * LANES + 3 * LANES);
      odd0 = FloatVector.broadcast(FLOATS, x[xAt + t + 3]).fma(value, odd0);
      odd1 = FloatVector.broadcast(FLOATS, x[xAt + xRow + t + 3]).fma(value, odd1);
      odd2 = FloatVector.broadcast(FLOATS, x[xAt + 2 * xRow + t + 3]).fma(value, odd2);
      odd3 = FloatVector.broadcast(FLOATS, x[xAt + 3 * xRow + t + 3]).fma(value, odd3);
    }
    FloatVector y0 = FLOAT_VECTOR.cast(even0).add(odd0);
    FloatVector y1 = FLOAT_VECTOR.cast(even1).add(odd1);
    FloatVector y2 = FLOAT_VECTOR.cast(even2).add(odd2);
    FloatVector y3 = FLOAT_VECTOR.cast(even3).add(odd3);
    for (; t < n; t++) {
      FloatVector value = FloatVector.fromArray(FLOATS, g, gAt + t * LANES);
      y0 = FloatVector.broadcast(FLOATS, x[xAt + t]).fma(value, y0);
      y1 = FloatVector.broadcast(FLOATS, x[xAt + xRow + t]).fma(value, y1);
      y2 = FloatVector.broadcast(FLOATS, x[xAt + 2 * xRow + t]).fma(value, y2);
      y3 = FloatVector.broadcast(FLOATS, x[xAt + 3 * xRow + t]).fma(value, y3);
    }
    FLOAT_VECTOR.cast(y0).intoArray(y, yAt);
    FLOAT_VECTOR.cast(y1).intoArray(y, yAt + LANES);
    FLOAT_VECTOR.cast(y2).intoArray(y, yAt + 2 * LANES);
    FLOAT_VECTOR.cast(y3).intoArray(y, yAt + 3 * LANES);
  }

  static void unmixOne(int n, float[] g, int gAt, float[] x, int xAt, float[] y, int yAt) {
    FloatVector y0 = FloatVector.zero(FLOATS);
    FloatVector y1 = y0, y2 = y0, y3 = y0;
    int t = 0;
    for (; t < n - 3; t += 4) {
      int at = gAt + t * LANES;
      y0 = FloatVector.broadcast(FLOATS, x[xAt + t]).fma(FloatVector.fromArray(FLOATS, g, at), y0);
      y1 =
          FloatVector.broadcast(FLOATS, x[xAt + t + 1])
              .fma(FloatVector.fromArray(FLOATS, g, at + LANES), y1);
      y2 =
          FloatVector.broadcast(FLOATS, x[xAt + t + 2])
              .fma(FloatVector.fromArray(FLOATS, g, at + 2 * LANES), y2);
      y3 =
          FloatVector.broadcast(FLOATS, x[xAt + t + 3])
              .fma(FloatVector.fromArray(FLOATS, g, at + 3 * LANES), y3);
    }
    FloatVector sum = FLOAT_VECTOR.cast(y0).add(y1).add(FLOAT_VECTOR.cast(y2).add(y3));
    for (; t < n; t++) {
      sum =
          FloatVector.broadcast(FLOATS, x[xAt + t])
              .fma(FloatVector.fromArray(FLOATS, g, gAt + t * LANES), sum);
    }
    FLOAT_VECTOR.cast(sum).intoArray(y, yAt);
  }

  /**
   * Adds the contribution of five taps to {@code sums}, as a transposed-form FIR filter: the taps
   * stay in registers, and each value is loaded once and added to the five outputs that depend on
   * it.
   */
  static void filterFive(
      int n, float[] w, int wAt, float[] x, int xAt, float[] sums, int sumsAt, float[] y, int yAt) {
    FloatVector w0 = FloatVector.fromArray(FLOATS, w, wAt);
    FloatVector w1 = FloatVector.fromArray(FLOATS, w, wAt + LANES);
    FloatVector w2 = FloatVector.fromArray(FLOATS, w, wAt + 2 * LANES);
    FloatVector w3 = FloatVector.fromArray(FLOATS, w, wAt + 3 * LANES);
    FloatVector w4 = FloatVector.fromArray(FLOATS, w, wAt + 4 * LANES);
    FloatVector s1 = FloatVector.zero(FLOATS);
    FloatVector s2 = s1, s3 = s1, s4 = s1;
    for (int j = 0; j < 4 * LANES; j += LANES) {
      FloatVector value = FloatVector.fromArray(FLOATS, x, xAt + j);
      s4 = value.fma(w3, s3);
      s3 = value.fma(w2, s2);
      s2 = value.fma(w1, s1);
      s1 = value.fma(w0, FloatVector.fromArray(FLOATS, sums, sumsAt + j));
    }
    int i = 4 * LANES;
    // Unrolled by four, which returns each sum to its register and so saves register moves.
    for (; i < (n + 1) * LANES; i += 4 * LANES) {
      FloatVector value = FloatVector.fromArray(FLOATS, x, xAt + i);
      FLOAT_VECTOR.cast(value.fma(w4, s4)).intoArray(y, yAt + i - 4 * LANES);
      s4 = value.fma(w3, s3);
      s3 = value.fma(w2, s2);
      s2 = value.fma(w1, s1);
      s1 = value.fma(w0, FloatVector.fromArray(FLOATS, sums, sumsAt + i));
      value = FloatVector.fromArray(FLOATS, x, xAt + i + LANES);
      FLOAT_VECTOR.cast(value.fma(w4, s4)).intoArray(y, yAt + i - 3 * LANES);
      s4 = value.fma(w3, s3);
      s3 = value.fma(w2, s2);
      s2 = value.fma(w1, s1);
      s1 = value.fma(w0, FloatVector.fromArray(FLOATS, sums, sumsAt + i + LANES));
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 2 * LANES);
      FLOAT_VECTOR.cast(value.fma(w4, s4)).intoArray(y, yAt + i - 2 * LANES);
      s4 = value.fma(w3, s3);
      s3 = value.fma(w2, s2);
      s2 = value.fma(w1, s1);
      s1 = value.fma(w0, FloatVector.fromArray(FLOATS, sums, sumsAt + i + 2 * LANES));
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 3 * LANES);
      FLOAT_VECTOR.cast(value.fma(w4, s4)).intoArray(y, yAt + i - LANES);
      s4 = value.fma(w3, s3);
      s3 = value.fma(w2, s2);
      s2 = value.fma(w1, s1);
      s1 = value.fma(w0, FloatVector.fromArray(FLOATS, sums, sumsAt + i + 3 * LANES));
    }
    for (; i < (n + 4) * LANES; i += LANES) {
      FloatVector value = FloatVector.fromArray(FLOATS, x, xAt + i);
      FLOAT_VECTOR.cast(value.fma(w4, s4)).intoArray(y, yAt + i - 4 * LANES);
      s4 = value.fma(w3, s3);
      s3 = value.fma(w2, s2);
      s2 = value.fma(w1, s1);
      s1 = value.fma(w0, FloatVector.fromArray(FLOATS, sums, sumsAt + i));
    }
  }

  /** Two steps at a time, so that each value that is loaded serves two sums. */
  static void correlateEight(int k, float[] w, int wAt, float[] x, int xAt, float[] y, int yAt) {
    FloatVector y0 = FloatVector.zero(FLOATS);
    FloatVector y1 = y0, y2 = y0, y3 = y0, y4 = y0, y5 = y0, y6 = y0, y7 = y0;
    int i = 0;
    for (; i < (k - 1) * LANES; i += 2 * LANES) {
      FloatVector w0 = FloatVector.fromArray(FLOATS, w, wAt + i);
      FloatVector w1 = FloatVector.fromArray(FLOATS, w, wAt + i + LANES);
      FloatVector value = FloatVector.fromArray(FLOATS, x, xAt + i);
      y0 = value.fma(w0, y0);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + LANES);
      y1 = value.fma(w0, y1);
      y0 = value.fma(w1, y0);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 2 * LANES);
      y2 = value.fma(w0, y2);
      y1 = value.fma(w1, y1);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 3 * LANES);
      y3 = value.fma(w0, y3);
      y2 = value.fma(w1, y2);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 4 * LANES);
      y4 = value.fma(w0, y4);
      y3 = value.fma(w1, y3);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 5 * LANES);
      y5 = value.fma(w0, y5);
      y4 = value.fma(w1, y4);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 6 * LANES);
      y6 = value.fma(w0, y6);
      y5 = value.fma(w1, y5);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 7 * LANES);
      y7 = value.fma(w0, y7);
      y6 = value.fma(w1, y6);
      value = FloatVector.fromArray(FLOATS, x, xAt + i + 8 * LANES);
      y7 = value.fma(w1, y7);
    }
    FLOAT_VECTOR.cast(y0).intoArray(y, yAt);
    FLOAT_VECTOR.cast(y1).intoArray(y, yAt + LANES);
    FLOAT_VECTOR.cast(y2).intoArray(y, yAt + 2 * LANES);
    FLOAT_VECTOR.cast(y3).intoArray(y, yAt + 3 * LANES);
    FLOAT_VECTOR.cast(y4).intoArray(y, yAt + 4 * LANES);
    FLOAT_VECTOR.cast(y5).intoArray(y, yAt + 5 * LANES);
    FLOAT_VECTOR.cast(y6).intoArray(y, yAt + 6 * LANES);
    FLOAT_VECTOR.cast(y7).intoArray(y, yAt + 7 * LANES);
    if (k % 2 == 1) {
      FloatVector last = FloatVector.fromArray(FLOATS, w, wAt + i);
      for (int j = 0; j < 8 * LANES; j += LANES) {
        FLOAT_VECTOR
            .cast(
                FloatVector.fromArray(FLOATS, x, xAt + i + j)
                    .fma(last, FloatVector.fromArray(FLOATS, y, yAt + j)))
            .intoArray(y, yAt + j);
      }
    }
  }

  static void correlateOne(int k, float[] w, int wAt, float[] x, int xAt, float[] y, int yAt) {
    FloatVector y0 = FloatVector.zero(FLOATS);
    FloatVector y1 = y0, y2 = y0, y3 = y0;
    int i = 0;
    for (; i < (k - 3) * LANES; i += 4 * LANES) {
      y0 =
          FloatVector.fromArray(FLOATS, w, wAt + i)
              .fma(FloatVector.fromArray(FLOATS, x, xAt + i), y0);
      y1 =
          FloatVector.fromArray(FLOATS, w, wAt + i + LANES)
              .fma(FloatVector.fromArray(FLOATS, x, xAt + i + LANES), y1);
      y2 =
          FloatVector.fromArray(FLOATS, w, wAt + i + 2 * LANES)
              .fma(FloatVector.fromArray(FLOATS, x, xAt + i + 2 * LANES), y2);
      y3 =
          FloatVector.fromArray(FLOATS, w, wAt + i + 3 * LANES)
              .fma(FloatVector.fromArray(FLOATS, x, xAt + i + 3 * LANES), y3);
    }
    FloatVector sum = FLOAT_VECTOR.cast(y0).add(y1).add(FLOAT_VECTOR.cast(y2).add(y3));
    for (; i < k * LANES; i += LANES) {
      sum =
          FloatVector.fromArray(FLOATS, w, wAt + i)
              .fma(FloatVector.fromArray(FLOATS, x, xAt + i), sum);
    }
    FLOAT_VECTOR.cast(sum).intoArray(y, yAt);
  }
}
