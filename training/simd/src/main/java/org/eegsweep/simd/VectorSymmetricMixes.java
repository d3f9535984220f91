package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;
import static org.eegsweep.simd.Species.MANY_REGISTERS;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * The steps of x and y for a few columns stay in registers, while the rows from the diagonal down
 * go by. Each value is added to its column's sum and to its row's. For the rows on the diagonal the
 * second sum is wrong, and the first then overwrites it.
 */
final class VectorSymmetricMixes extends SymmetricMixes {
  private static final int COLUMNS = MANY_REGISTERS ? BLOCK : BLOCK / 2;

  private VectorSymmetricMixes() {
    super(LANES);
  }

  static SymmetricMixes create() {
    return new VectorSymmetricMixes();
  }

  @Override
  public void mix(int n, int[] rows, float[] a, int aAt, float[] x, int xAt, float[] y) {
    Arrays.fill(y, 0, n * LANES, 0);
    for (int j = 0; j < n; j += COLUMNS) {
      if (MANY_REGISTERS) {
        mixEight(j, n, rows, a, aAt, x, xAt, y);
      } else {
        mixFour(j, n, rows, a, aAt, x, xAt, y);
      }
    }
  }

  @Override
  public void mixDifferences(int n, int[] rows, float[] a, int aAt, float[] x, int xAt, float[] y) {
    Arrays.fill(y, 0, n * LANES, 0);
    for (int j = 0; j < n; j += COLUMNS) {
      if (MANY_REGISTERS) {
        differencesEight(j, n, rows, a, aAt, x, xAt, y);
      } else {
        differencesFour(j, n, rows, a, aAt, x, xAt, y);
      }
    }
  }

  private static void mixEight(
      int j, int n, int[] rows, float[] a, int aAt, float[] x, int xAt, float[] y) {
    int own = j * LANES;
    FloatVector x0 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own));
    FloatVector x1 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + LANES));
    FloatVector x2 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + 2 * LANES));
    FloatVector x3 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + 3 * LANES));
    FloatVector x4 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + 4 * LANES));
    FloatVector x5 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + 5 * LANES));
    FloatVector x6 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + 6 * LANES));
    FloatVector x7 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + 7 * LANES));
    FloatVector y0 = FloatVector.fromArray(FLOATS, y, own);
    FloatVector y1 = FloatVector.fromArray(FLOATS, y, own + LANES);
    FloatVector y2 = FloatVector.fromArray(FLOATS, y, own + 2 * LANES);
    FloatVector y3 = FloatVector.fromArray(FLOATS, y, own + 3 * LANES);
    FloatVector y4 = FloatVector.fromArray(FLOATS, y, own + 4 * LANES);
    FloatVector y5 = FloatVector.fromArray(FLOATS, y, own + 5 * LANES);
    FloatVector y6 = FloatVector.fromArray(FLOATS, y, own + 6 * LANES);
    FloatVector y7 = FloatVector.fromArray(FLOATS, y, own + 7 * LANES);
    for (int i = j; i != n; i++) {
      int at = aAt + j + rows[i];
      FloatVector other = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + i * LANES));
      FloatVector sum = FloatVector.fromArray(FLOATS, y, i * LANES);
      FloatVector weight = FloatVector.broadcast(FLOATS, a[at]);
      y0 = weight.fma(other, y0);
      sum = weight.fma(x0, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 7]);
      y7 = weight.fma(other, y7);
      sum = weight.fma(x7, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 1]);
      y1 = weight.fma(other, y1);
      sum = weight.fma(x1, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 2]);
      y2 = weight.fma(other, y2);
      sum = weight.fma(x2, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 3]);
      y3 = weight.fma(other, y3);
      sum = weight.fma(x3, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 4]);
      y4 = weight.fma(other, y4);
      sum = weight.fma(x4, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 5]);
      y5 = weight.fma(other, y5);
      sum = weight.fma(x5, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 6]);
      y6 = weight.fma(other, y6);
      sum = weight.fma(x6, sum);
      FLOAT_VECTOR.cast(sum).intoArray(y, i * LANES);
    }
    FLOAT_VECTOR.cast(y0).intoArray(y, own);
    FLOAT_VECTOR.cast(y1).intoArray(y, own + LANES);
    FLOAT_VECTOR.cast(y2).intoArray(y, own + 2 * LANES);
    FLOAT_VECTOR.cast(y3).intoArray(y, own + 3 * LANES);
    FLOAT_VECTOR.cast(y4).intoArray(y, own + 4 * LANES);
    FLOAT_VECTOR.cast(y5).intoArray(y, own + 5 * LANES);
    FLOAT_VECTOR.cast(y6).intoArray(y, own + 6 * LANES);
    FLOAT_VECTOR.cast(y7).intoArray(y, own + 7 * LANES);
  }

  private static void mixFour(
      int j, int n, int[] rows, float[] a, int aAt, float[] x, int xAt, float[] y) {
    int own = j * LANES;
    FloatVector x0 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own));
    FloatVector x1 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + LANES));
    FloatVector x2 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + 2 * LANES));
    FloatVector x3 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + 3 * LANES));
    FloatVector y0 = FloatVector.fromArray(FLOATS, y, own);
    FloatVector y1 = FloatVector.fromArray(FLOATS, y, own + LANES);
    FloatVector y2 = FloatVector.fromArray(FLOATS, y, own + 2 * LANES);
    FloatVector y3 = FloatVector.fromArray(FLOATS, y, own + 3 * LANES);
    for (int i = j; i != n; i++) {
      int at = aAt + j + rows[i];
      FloatVector other = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + i * LANES));
      FloatVector sum = FloatVector.fromArray(FLOATS, y, i * LANES);
      FloatVector weight = FloatVector.broadcast(FLOATS, a[at]);
      y0 = weight.fma(other, y0);
      sum = weight.fma(x0, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 3]);
      y3 = weight.fma(other, y3);
      sum = weight.fma(x3, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 1]);
      y1 = weight.fma(other, y1);
      sum = weight.fma(x1, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 2]);
      y2 = weight.fma(other, y2);
      sum = weight.fma(x2, sum);
      FLOAT_VECTOR.cast(sum).intoArray(y, i * LANES);
    }
    FLOAT_VECTOR.cast(y0).intoArray(y, own);
    FLOAT_VECTOR.cast(y1).intoArray(y, own + LANES);
    FLOAT_VECTOR.cast(y2).intoArray(y, own + 2 * LANES);
    FLOAT_VECTOR.cast(y3).intoArray(y, own + 3 * LANES);
  }

  private static void differencesEight(
      int j, int n, int[] rows, float[] a, int aAt, float[] x, int xAt, float[] y) {
    int own = j * LANES;
    FloatVector x0 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own));
    FloatVector x1 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + LANES));
    FloatVector x2 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + 2 * LANES));
    FloatVector x3 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + 3 * LANES));
    FloatVector x4 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + 4 * LANES));
    FloatVector x5 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + 5 * LANES));
    FloatVector x6 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + 6 * LANES));
    FloatVector x7 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + 7 * LANES));
    FloatVector y0 = FloatVector.fromArray(FLOATS, y, own);
    FloatVector y1 = FloatVector.fromArray(FLOATS, y, own + LANES);
    FloatVector y2 = FloatVector.fromArray(FLOATS, y, own + 2 * LANES);
    FloatVector y3 = FloatVector.fromArray(FLOATS, y, own + 3 * LANES);
    FloatVector y4 = FloatVector.fromArray(FLOATS, y, own + 4 * LANES);
    FloatVector y5 = FloatVector.fromArray(FLOATS, y, own + 5 * LANES);
    FloatVector y6 = FloatVector.fromArray(FLOATS, y, own + 6 * LANES);
    FloatVector y7 = FloatVector.fromArray(FLOATS, y, own + 7 * LANES);
    for (int i = j; i != n; i++) {
      int at = aAt + j + rows[i];
      FloatVector other = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + i * LANES));
      FloatVector weight = FloatVector.broadcast(FLOATS, a[at]);
      FloatVector difference = other.sub(x0);
      y0 = weight.fma(difference, y0);
      FloatVector sum = weight.mul(difference);
      weight = FloatVector.broadcast(FLOATS, a[at + 7]);
      difference = other.sub(x7);
      y7 = weight.fma(difference, y7);
      sum = weight.fma(difference, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 1]);
      difference = other.sub(x1);
      y1 = weight.fma(difference, y1);
      sum = weight.fma(difference, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 2]);
      difference = other.sub(x2);
      y2 = weight.fma(difference, y2);
      sum = weight.fma(difference, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 3]);
      difference = other.sub(x3);
      y3 = weight.fma(difference, y3);
      sum = weight.fma(difference, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 4]);
      difference = other.sub(x4);
      y4 = weight.fma(difference, y4);
      sum = weight.fma(difference, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 5]);
      difference = other.sub(x5);
      y5 = weight.fma(difference, y5);
      sum = weight.fma(difference, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 6]);
      difference = other.sub(x6);
      y6 = weight.fma(difference, y6);
      sum = weight.fma(difference, sum);
      FLOAT_VECTOR
          .cast(FloatVector.fromArray(FLOATS, y, i * LANES).sub(sum))
          .intoArray(y, i * LANES);
    }
    FLOAT_VECTOR.cast(y0).intoArray(y, own);
    FLOAT_VECTOR.cast(y1).intoArray(y, own + LANES);
    FLOAT_VECTOR.cast(y2).intoArray(y, own + 2 * LANES);
    FLOAT_VECTOR.cast(y3).intoArray(y, own + 3 * LANES);
    FLOAT_VECTOR.cast(y4).intoArray(y, own + 4 * LANES);
    FLOAT_VECTOR.cast(y5).intoArray(y, own + 5 * LANES);
    FLOAT_VECTOR.cast(y6).intoArray(y, own + 6 * LANES);
    FLOAT_VECTOR.cast(y7).intoArray(y, own + 7 * LANES);
  }

  private static void differencesFour(
      int j, int n, int[] rows, float[] a, int aAt, float[] x, int xAt, float[] y) {
    int own = j * LANES;
    FloatVector x0 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own));
    FloatVector x1 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + LANES));
    FloatVector x2 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + 2 * LANES));
    FloatVector x3 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + own + 3 * LANES));
    FloatVector y0 = FloatVector.fromArray(FLOATS, y, own);
    FloatVector y1 = FloatVector.fromArray(FLOATS, y, own + LANES);
    FloatVector y2 = FloatVector.fromArray(FLOATS, y, own + 2 * LANES);
    FloatVector y3 = FloatVector.fromArray(FLOATS, y, own + 3 * LANES);
    for (int i = j; i != n; i++) {
      int at = aAt + j + rows[i];
      FloatVector other = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + i * LANES));
      FloatVector weight = FloatVector.broadcast(FLOATS, a[at]);
      FloatVector difference = other.sub(x0);
      y0 = weight.fma(difference, y0);
      FloatVector sum = weight.mul(difference);
      weight = FloatVector.broadcast(FLOATS, a[at + 3]);
      difference = other.sub(x3);
      y3 = weight.fma(difference, y3);
      sum = weight.fma(difference, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 1]);
      difference = other.sub(x1);
      y1 = weight.fma(difference, y1);
      sum = weight.fma(difference, sum);
      weight = FloatVector.broadcast(FLOATS, a[at + 2]);
      difference = other.sub(x2);
      y2 = weight.fma(difference, y2);
      sum = weight.fma(difference, sum);
      FLOAT_VECTOR
          .cast(FloatVector.fromArray(FLOATS, y, i * LANES).sub(sum))
          .intoArray(y, i * LANES);
    }
    FLOAT_VECTOR.cast(y0).intoArray(y, own);
    FLOAT_VECTOR.cast(y1).intoArray(y, own + LANES);
    FLOAT_VECTOR.cast(y2).intoArray(y, own + 2 * LANES);
    FLOAT_VECTOR.cast(y3).intoArray(y, own + 3 * LANES);
  }
}
