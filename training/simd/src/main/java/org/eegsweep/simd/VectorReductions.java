package org.eegsweep.simd;

import static org.eegsweep.simd.Species.DOUBLES;
import static org.eegsweep.simd.Species.DOUBLE_VECTOR;
import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;
import static org.eegsweep.simd.Species.TAIL;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/**
 * Uses several vector accumulators, since each addition into one accumulator waits for the previous
 * addition.
 */
final class VectorReductions extends Reductions {
  private static final int HALF = LANES / 2;

  private final float[] lanes = new float[LANES];
  private final double[] wideLanes = new double[LAGS * HALF];

  static Reductions create() {
    return new VectorReductions();
  }

  @Override
  public float sum(int n, float[] x, int xAt) {
    if (n < LANES) {
      return super.sum(n, x, xAt);
    }
    FloatVector s0 =
        FloatVector.fromArray(FLOATS, x, xAt + n - LANES)
            .mul(FloatVector.fromArray(FLOATS, TAIL, n % LANES));
    FloatVector s1 = FloatVector.zero(FLOATS), s2 = s1, s3 = s1;
    int i = 0;
    for (; i <= n - 4 * LANES; i += 4 * LANES) {
      s0 = FLOAT_VECTOR.cast(s0).add(FloatVector.fromArray(FLOATS, x, xAt + i));
      s1 = FLOAT_VECTOR.cast(s1).add(FloatVector.fromArray(FLOATS, x, xAt + i + LANES));
      s2 = FLOAT_VECTOR.cast(s2).add(FloatVector.fromArray(FLOATS, x, xAt + i + 2 * LANES));
      s3 = FLOAT_VECTOR.cast(s3).add(FloatVector.fromArray(FLOATS, x, xAt + i + 3 * LANES));
    }
    FloatVector sum = FLOAT_VECTOR.cast(s0).add(s1).add(FLOAT_VECTOR.cast(s2).add(s3));
    for (; i <= n - LANES; i += LANES) {
      sum = FLOAT_VECTOR.cast(sum).add(FloatVector.fromArray(FLOATS, x, xAt + i));
    }
    FLOAT_VECTOR.cast(sum).intoArray(lanes, 0);
    return addLanes();
  }

  @Override
  public float dot(int n, float p, float q, float[] a, int aAt, float[] b, int bAt) {
    if (n < LANES) {
      return super.dot(n, p, q, a, aAt, b, bAt);
    }
    FloatVector s0 =
        FloatVector.fromArray(FLOATS, a, aAt + n - LANES)
            .sub(p)
            .mul(FloatVector.fromArray(FLOATS, TAIL, n % LANES))
            .mul(FloatVector.fromArray(FLOATS, b, bAt + n - LANES).sub(q));
    FloatVector s1 = FloatVector.zero(FLOATS), s2 = s1;
    int i = 0;
    for (; i <= n - 3 * LANES; i += 3 * LANES) {
      int left = aAt + i;
      int right = bAt + i;
      s0 =
          FloatVector.fromArray(FLOATS, a, left)
              .sub(p)
              .fma(FloatVector.fromArray(FLOATS, b, right).sub(q), s0);
      s1 =
          FloatVector.fromArray(FLOATS, a, left + LANES)
              .sub(p)
              .fma(FloatVector.fromArray(FLOATS, b, right + LANES).sub(q), s1);
      s2 =
          FloatVector.fromArray(FLOATS, a, left + 2 * LANES)
              .sub(p)
              .fma(FloatVector.fromArray(FLOATS, b, right + 2 * LANES).sub(q), s2);
    }
    FloatVector sum = FLOAT_VECTOR.cast(s0).add(s1).add(s2);
    for (; i <= n - LANES; i += LANES) {
      sum =
          FloatVector.fromArray(FLOATS, a, aAt + i)
              .sub(p)
              .fma(FloatVector.fromArray(FLOATS, b, bAt + i).sub(q), sum);
    }
    FLOAT_VECTOR.cast(sum).intoArray(lanes, 0);
    return addLanes();
  }

  @Override
  public double lagged(int n, double[] x, int aAt, int bAt) {
    DoubleVector s0 = DoubleVector.zero(DOUBLES), s1 = s0, s2 = s0, s3 = s0;
    int i = 0;
    for (; i <= n - 4 * HALF; i += 4 * HALF) {
      int left = aAt + i;
      int right = bAt + i;
      s0 =
          DoubleVector.fromArray(DOUBLES, x, left)
              .fma(DoubleVector.fromArray(DOUBLES, x, right), s0);
      s1 =
          DoubleVector.fromArray(DOUBLES, x, left + HALF)
              .fma(DoubleVector.fromArray(DOUBLES, x, right + HALF), s1);
      s2 =
          DoubleVector.fromArray(DOUBLES, x, left + 2 * HALF)
              .fma(DoubleVector.fromArray(DOUBLES, x, right + 2 * HALF), s2);
      s3 =
          DoubleVector.fromArray(DOUBLES, x, left + 3 * HALF)
              .fma(DoubleVector.fromArray(DOUBLES, x, right + 3 * HALF), s3);
    }
    DOUBLE_VECTOR
        .cast(DOUBLE_VECTOR.cast(s0).add(s1).add(DOUBLE_VECTOR.cast(s2).add(s3)))
        .intoArray(wideLanes, 0);
    return addWideLanes(0) + super.lagged(n - i, x, aAt + i, bAt + i);
  }

  @Override
  public void addLagged(int n, double[] x, int aAt, int bAt, double[] y, int yAt) {
    DoubleVector s0 = DoubleVector.zero(DOUBLES), s1 = s0, s2 = s0, s3 = s0, s4 = s0;
    int whole = n - n % HALF;
    for (int i = 0; i < whole; i += HALF) {
      DoubleVector left = DoubleVector.fromArray(DOUBLES, x, aAt + i);
      s0 = left.fma(DoubleVector.fromArray(DOUBLES, x, bAt + i), s0);
      s1 = left.fma(DoubleVector.fromArray(DOUBLES, x, bAt + i + 1), s1);
      s2 = left.fma(DoubleVector.fromArray(DOUBLES, x, bAt + i + 2), s2);
      s3 = left.fma(DoubleVector.fromArray(DOUBLES, x, bAt + i + 3), s3);
      s4 = left.fma(DoubleVector.fromArray(DOUBLES, x, bAt + i + 4), s4);
    }
    DOUBLE_VECTOR.cast(s0).intoArray(wideLanes, 0);
    DOUBLE_VECTOR.cast(s1).intoArray(wideLanes, HALF);
    DOUBLE_VECTOR.cast(s2).intoArray(wideLanes, 2 * HALF);
    DOUBLE_VECTOR.cast(s3).intoArray(wideLanes, 3 * HALF);
    DOUBLE_VECTOR.cast(s4).intoArray(wideLanes, 4 * HALF);
    for (int lag = 0; lag < LAGS; lag++) {
      y[yAt + lag] +=
          addWideLanes(lag * HALF) + super.lagged(n - whole, x, aAt + whole, bAt + lag + whole);
    }
  }

  /**
   * The Vector API's conversion is boxed in some starts of the JVM, so only the sum uses vectors.
   */
  @Override
  public double widen(int n, float[] x, int xAt, double[] y, int yAt) {
    int whole = n - n % LANES;
    for (int i = 0; i < whole; i++) {
      y[yAt + i] = x[xAt + i];
    }
    DoubleVector even = DoubleVector.zero(DOUBLES), odd = even;
    for (int i = 0; i < whole; i += LANES) {
      even = DOUBLE_VECTOR.cast(even).add(DoubleVector.fromArray(DOUBLES, y, yAt + i));
      odd = DOUBLE_VECTOR.cast(odd).add(DoubleVector.fromArray(DOUBLES, y, yAt + i + HALF));
    }
    DOUBLE_VECTOR.cast(DOUBLE_VECTOR.cast(even).add(odd)).intoArray(wideLanes, 0);
    return addWideLanes(0) + super.widen(n - whole, x, xAt + whole, y, yAt + whole);
  }

  @Override
  public float max(int n, float[] x, int xAt) {
    if (n < 2 * LANES) {
      return super.max(n, x, xAt);
    }
    FloatVector max = FloatVector.broadcast(FLOATS, Float.NEGATIVE_INFINITY);
    for (int next = 0; next < n; next += LANES) {
      FloatVector value = FloatVector.fromArray(FLOATS, x, xAt + Math.min(next, n - LANES));
      max = FLOAT_VECTOR.cast(max).blend(value, FLOAT_VECTOR.cast(max).lt(value));
    }
    FLOAT_VECTOR.cast(max).intoArray(lanes, 0);
    return super.max(LANES, lanes, 0);
  }

  private double addWideLanes(int at) {
    double sum = 0;
    for (int lane = 0; lane < HALF; lane++) {
      sum += wideLanes[at + lane];
    }
    return sum;
  }

  private float addLanes() {
    float sum = 0;
    for (int lane = 0; lane < LANES; lane += 4) {
      sum += (lanes[lane] + lanes[lane + 1]) + (lanes[lane + 2] + lanes[lane + 3]);
    }
    return sum;
  }
}
