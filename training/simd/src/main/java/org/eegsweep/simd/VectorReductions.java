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
  private final double[] wideLanes = new double[HALF];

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
      s0 = s0.add(FloatVector.fromArray(FLOATS, x, xAt + i));
      s1 = s1.add(FloatVector.fromArray(FLOATS, x, xAt + i + LANES));
      s2 = s2.add(FloatVector.fromArray(FLOATS, x, xAt + i + 2 * LANES));
      s3 = s3.add(FloatVector.fromArray(FLOATS, x, xAt + i + 3 * LANES));
    }
    FloatVector sum = s0.add(s1).add(s2.add(s3));
    for (; i <= n - LANES; i += LANES) {
      sum = sum.add(FloatVector.fromArray(FLOATS, x, xAt + i));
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
    FloatVector sum = s0.add(s1).add(s2);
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
    DOUBLE_VECTOR.cast(s0.add(s1).add(s2.add(s3))).intoArray(wideLanes, 0);
    double sum = super.lagged(n - i, x, aAt + i, bAt + i);
    for (double lane : wideLanes) {
      sum += lane;
    }
    return sum;
  }

  @Override
  public float max(int n, float[] x, int xAt) {
    if (n < 2 * LANES) {
      return super.max(n, x, xAt);
    }
    FloatVector max = FloatVector.broadcast(FLOATS, Float.NEGATIVE_INFINITY);
    for (int next = 0; next < n; next += LANES) {
      FloatVector value = FloatVector.fromArray(FLOATS, x, xAt + Math.min(next, n - LANES));
      max = max.blend(value, max.lt(value));
    }
    FLOAT_VECTOR.cast(max).intoArray(lanes, 0);
    return super.max(LANES, lanes, 0);
  }

  private float addLanes() {
    float sum = 0;
    for (int lane = 0; lane < LANES; lane += 4) {
      sum += (lanes[lane] + lanes[lane + 1]) + (lanes[lane + 2] + lanes[lane + 3]);
    }
    return sum;
  }
}
