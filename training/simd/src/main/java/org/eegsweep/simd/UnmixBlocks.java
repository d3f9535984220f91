package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * The inner loops of {@link BundleFilters#unmix}, unrolled for the reason explained in {@link
 * ProductBlocks}.
 */
final class UnmixBlocks {
  private UnmixBlocks() {}

  /** Eight rows share each load of g. */
  static void unmixEight(
      int n, float[] g, int gAt, float[] x, int xAt, int xRow, float[] y, int yAt) {
    FloatVector y0 = FloatVector.zero(FLOATS);
    FloatVector y1 = y0, y2 = y0, y3 = y0, y4 = y0, y5 = y0, y6 = y0, y7 = y0;
    for (int t = 0; t < n - 1; t += 2) {
      FloatVector value = FloatVector.fromArray(FLOATS, g, gAt + t * LANES);
      y0 = FloatVector.broadcast(FLOATS, x[xAt + t]).fma(value, y0);
      y1 = FloatVector.broadcast(FLOATS, x[xAt + xRow + t]).fma(value, y1);
      y2 = FloatVector.broadcast(FLOATS, x[xAt + 2 * xRow + t]).fma(value, y2);
      y3 = FloatVector.broadcast(FLOATS, x[xAt + 3 * xRow + t]).fma(value, y3);
      y4 = FloatVector.broadcast(FLOATS, x[xAt + 4 * xRow + t]).fma(value, y4);
      y5 = FloatVector.broadcast(FLOATS, x[xAt + 5 * xRow + t]).fma(value, y5);
      y6 = FloatVector.broadcast(FLOATS, x[xAt + 6 * xRow + t]).fma(value, y6);
      y7 = FloatVector.broadcast(FLOATS, x[xAt + 7 * xRow + t]).fma(value, y7);
      value = FloatVector.fromArray(FLOATS, g, gAt + t * LANES + LANES);
      y0 = FloatVector.broadcast(FLOATS, x[xAt + t + 1]).fma(value, y0);
      y1 = FloatVector.broadcast(FLOATS, x[xAt + xRow + t + 1]).fma(value, y1);
      y2 = FloatVector.broadcast(FLOATS, x[xAt + 2 * xRow + t + 1]).fma(value, y2);
      y3 = FloatVector.broadcast(FLOATS, x[xAt + 3 * xRow + t + 1]).fma(value, y3);
      y4 = FloatVector.broadcast(FLOATS, x[xAt + 4 * xRow + t + 1]).fma(value, y4);
      y5 = FloatVector.broadcast(FLOATS, x[xAt + 5 * xRow + t + 1]).fma(value, y5);
      y6 = FloatVector.broadcast(FLOATS, x[xAt + 6 * xRow + t + 1]).fma(value, y6);
      y7 = FloatVector.broadcast(FLOATS, x[xAt + 7 * xRow + t + 1]).fma(value, y7);
    }
    FLOAT_VECTOR.cast(y0).intoArray(y, yAt);
    FLOAT_VECTOR.cast(y1).intoArray(y, yAt + LANES);
    FLOAT_VECTOR.cast(y2).intoArray(y, yAt + 2 * LANES);
    FLOAT_VECTOR.cast(y3).intoArray(y, yAt + 3 * LANES);
    FLOAT_VECTOR.cast(y4).intoArray(y, yAt + 4 * LANES);
    FLOAT_VECTOR.cast(y5).intoArray(y, yAt + 5 * LANES);
    FLOAT_VECTOR.cast(y6).intoArray(y, yAt + 6 * LANES);
    FLOAT_VECTOR.cast(y7).intoArray(y, yAt + 7 * LANES);
    if (n % 2 == 1) {
      addStep(8, g, gAt + (n - 1) * LANES, x, xAt + n - 1, xRow, y, yAt);
    }
  }

  /** Two bundles at once, as in {@link MixBlocks#mixSixByTwo}. */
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
    for (int t = 0; t < n - 1; t += 2) {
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
    if (n % 2 == 1) {
      addStep(4, g, gAt + (n - 1) * LANES, x, xAt + n - 1, xRow, y, yAt);
      addStep(4, g, gAt + gLine + (n - 1) * LANES, x, xAt + n - 1, xRow, y, yAt + yLine);
    }
  }

  /** As {@link #unmixFourByTwo}, with 32 registers. */
  static void unmixEightByTwo(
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
    FloatVector a1 = a0, a2 = a0, a3 = a0, a4 = a0, a5 = a0, a6 = a0, a7 = a0;
    FloatVector b0 = a0, b1 = a0, b2 = a0, b3 = a0, b4 = a0, b5 = a0, b6 = a0, b7 = a0;
    for (int t = 0; t < n - 1; t += 2) {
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
      value = FloatVector.broadcast(FLOATS, x[xAt + 4 * xRow + t]);
      a4 = value.fma(first, a4);
      b4 = value.fma(second, b4);
      value = FloatVector.broadcast(FLOATS, x[xAt + 5 * xRow + t]);
      a5 = value.fma(first, a5);
      b5 = value.fma(second, b5);
      value = FloatVector.broadcast(FLOATS, x[xAt + 6 * xRow + t]);
      a6 = value.fma(first, a6);
      b6 = value.fma(second, b6);
      value = FloatVector.broadcast(FLOATS, x[xAt + 7 * xRow + t]);
      a7 = value.fma(first, a7);
      b7 = value.fma(second, b7);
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
      value = FloatVector.broadcast(FLOATS, x[xAt + 4 * xRow + t + 1]);
      a4 = value.fma(first, a4);
      b4 = value.fma(second, b4);
      value = FloatVector.broadcast(FLOATS, x[xAt + 5 * xRow + t + 1]);
      a5 = value.fma(first, a5);
      b5 = value.fma(second, b5);
      value = FloatVector.broadcast(FLOATS, x[xAt + 6 * xRow + t + 1]);
      a6 = value.fma(first, a6);
      b6 = value.fma(second, b6);
      value = FloatVector.broadcast(FLOATS, x[xAt + 7 * xRow + t + 1]);
      a7 = value.fma(first, a7);
      b7 = value.fma(second, b7);
    }
    FLOAT_VECTOR.cast(a0).intoArray(y, yAt);
    FLOAT_VECTOR.cast(b0).intoArray(y, yAt + yLine);
    FLOAT_VECTOR.cast(a1).intoArray(y, yAt + LANES);
    FLOAT_VECTOR.cast(b1).intoArray(y, yAt + yLine + LANES);
    FLOAT_VECTOR.cast(a2).intoArray(y, yAt + 2 * LANES);
    FLOAT_VECTOR.cast(b2).intoArray(y, yAt + yLine + 2 * LANES);
    FLOAT_VECTOR.cast(a3).intoArray(y, yAt + 3 * LANES);
    FLOAT_VECTOR.cast(b3).intoArray(y, yAt + yLine + 3 * LANES);
    FLOAT_VECTOR.cast(a4).intoArray(y, yAt + 4 * LANES);
    FLOAT_VECTOR.cast(b4).intoArray(y, yAt + yLine + 4 * LANES);
    FLOAT_VECTOR.cast(a5).intoArray(y, yAt + 5 * LANES);
    FLOAT_VECTOR.cast(b5).intoArray(y, yAt + yLine + 5 * LANES);
    FLOAT_VECTOR.cast(a6).intoArray(y, yAt + 6 * LANES);
    FLOAT_VECTOR.cast(b6).intoArray(y, yAt + yLine + 6 * LANES);
    FLOAT_VECTOR.cast(a7).intoArray(y, yAt + 7 * LANES);
    FLOAT_VECTOR.cast(b7).intoArray(y, yAt + yLine + 7 * LANES);
    if (n % 2 == 1) {
      addStep(8, g, gAt + (n - 1) * LANES, x, xAt + n - 1, xRow, y, yAt);
      addStep(8, g, gAt + gLine + (n - 1) * LANES, x, xAt + n - 1, xRow, y, yAt + yLine);
    }
  }

  /** Adds the last step of an odd number to the sums of so many rows. */
  private static void addStep(
      int rows, float[] g, int gAt, float[] x, int xAt, int xRow, float[] y, int yAt) {
    FloatVector value = FloatVector.fromArray(FLOATS, g, gAt);
    for (int row = 0; row < rows; row++) {
      int at = yAt + row * LANES;
      FLOAT_VECTOR
          .cast(
              FloatVector.broadcast(FLOATS, x[xAt + row * xRow])
                  .fma(value, FloatVector.fromArray(FLOATS, y, at)))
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
}
