package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * The inner loops of a filter on a bundle, unrolled for the reason explained in {@link
 * ProductBlocks}. Their sizes are the largest for which the JIT keeps all accumulators in 16
 * registers.
 */
final class BundleFilterBlocks {
  private BundleFilterBlocks() {}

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
