package org.eegsweep.simd;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.INTS;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * Processes whole vectors with the Vector API, and leaves the tail to the superclass's scalar
 * loops.
 */
final class VectorElementwise extends Elementwise {

  static Elementwise create() {
    return new VectorElementwise();
  }

  @Override
  public void affine(int n, float scale, float shift, float[] x, int xAt, float[] y, int yAt) {
    FloatVector scales = FloatVector.broadcast(FLOATS, scale);
    FloatVector shifts = FloatVector.broadcast(FLOATS, shift);
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      FLOAT_VECTOR
          .cast(FloatVector.fromArray(FLOATS, x, xAt + i).fma(scales, shifts))
          .intoArray(y, yAt + i);
    }
    super.affine(n - i, scale, shift, x, xAt + i, y, yAt + i);
  }

  @Override
  public void plus(int n, float[] a, int aAt, float[] b, int bAt, float[] y, int yAt) {
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      FLOAT_VECTOR
          .cast(
              FloatVector.fromArray(FLOATS, a, aAt + i)
                  .add(FloatVector.fromArray(FLOATS, b, bAt + i)))
          .intoArray(y, yAt + i);
    }
    super.plus(n - i, a, aAt + i, b, bAt + i, y, yAt + i);
  }

  @Override
  public void minus(int n, float[] a, int aAt, float[] b, int bAt, float[] y, int yAt) {
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      FLOAT_VECTOR
          .cast(
              FloatVector.fromArray(FLOATS, a, aAt + i)
                  .sub(FloatVector.fromArray(FLOATS, b, bAt + i)))
          .intoArray(y, yAt + i);
    }
    super.minus(n - i, a, aAt + i, b, bAt + i, y, yAt + i);
  }

  @Override
  public void times(int n, float[] a, int aAt, float[] b, int bAt, float[] y, int yAt) {
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      FLOAT_VECTOR
          .cast(
              FloatVector.fromArray(FLOATS, a, aAt + i)
                  .mul(FloatVector.fromArray(FLOATS, b, bAt + i)))
          .intoArray(y, yAt + i);
    }
    super.times(n - i, a, aAt + i, b, bAt + i, y, yAt + i);
  }

  @Override
  public void over(int n, float[] a, int aAt, float[] b, int bAt, float[] y, int yAt) {
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      FLOAT_VECTOR
          .cast(
              FloatVector.fromArray(FLOATS, a, aAt + i)
                  .div(FloatVector.fromArray(FLOATS, b, bAt + i)))
          .intoArray(y, yAt + i);
    }
    super.over(n - i, a, aAt + i, b, bAt + i, y, yAt + i);
  }

  @Override
  public void blend(
      int n,
      float p,
      float q,
      float shift,
      float[] a,
      int aAt,
      float[] b,
      int bAt,
      float[] y,
      int yAt) {
    FloatVector ps = FloatVector.broadcast(FLOATS, p);
    FloatVector qs = FloatVector.broadcast(FLOATS, q);
    FloatVector shifts = FloatVector.broadcast(FLOATS, shift);
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      FloatVector rest = FloatVector.fromArray(FLOATS, b, bAt + i).fma(qs, shifts);
      FLOAT_VECTOR
          .cast(FloatVector.fromArray(FLOATS, a, aAt + i).fma(ps, rest))
          .intoArray(y, yAt + i);
    }
    super.blend(n - i, p, q, shift, a, aAt + i, b, bAt + i, y, yAt + i);
  }

  @Override
  public void fma(
      int n, float[] a, int aAt, float[] b, int bAt, float[] c, int cAt, float[] y, int yAt) {
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      FLOAT_VECTOR
          .cast(
              FloatVector.fromArray(FLOATS, a, aAt + i)
                  .fma(
                      FloatVector.fromArray(FLOATS, b, bAt + i),
                      FloatVector.fromArray(FLOATS, c, cAt + i)))
          .intoArray(y, yAt + i);
    }
    super.fma(n - i, a, aAt + i, b, bAt + i, c, cAt + i, y, yAt + i);
  }

  /** The last vector overlaps the one before it, since the scalar loop mispredicts its branches. */
  @Override
  public void argmax(int n, int size, int step, float sign, float[] x, int xAt, float[] places) {
    if (n < LANES) {
      super.argmax(n, size, step, sign, x, xAt, places);
      return;
    }
    for (int next = 0; next < n; next += LANES) {
      int i = Math.min(next, n - LANES);
      FloatVector best = FloatVector.fromArray(FLOATS, x, xAt + i).mul(sign);
      FloatVector winner = FloatVector.zero(FLOATS);
      for (int place = 1, at = xAt + i + step; place != size; place++, at += step) {
        FloatVector value = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, at).mul(sign));
        FloatVector held = FLOAT_VECTOR.cast(best);
        FloatVector old = FLOAT_VECTOR.cast(winner);
        VectorMask<Float> lost = value.compare(VectorOperators.LE, held);
        VectorMask<Float> open = held.compare(VectorOperators.LE, Float.POSITIVE_INFINITY);
        best = held.blend(value.blend(held, lost), open);
        winner = old.blend(FloatVector.broadcast(FLOATS, (float) place).blend(old, lost), open);
      }
      FLOAT_VECTOR.cast(winner).intoArray(places, i);
    }
  }

  @Override
  public void atLeast(int n, float floor, float[] x, int xAt, float[] y, int yAt) {
    FloatVector floors = FloatVector.broadcast(FLOATS, floor);
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      FloatVector value = FloatVector.fromArray(FLOATS, x, xAt + i);
      FLOAT_VECTOR.cast(value.blend(floors, value.lt(floors))).intoArray(y, yAt + i);
    }
    super.atLeast(n - i, floor, x, xAt + i, y, yAt + i);
  }

  @Override
  public void above(
      int n, float floor, float[] x, int xAt, float[] g, int gAt, float[] y, int yAt) {
    FloatVector floors = FloatVector.broadcast(FLOATS, floor);
    FloatVector zero = FloatVector.broadcast(FLOATS, 0f);
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      FLOAT_VECTOR
          .cast(
              zero.blend(
                  FloatVector.fromArray(FLOATS, g, gAt + i),
                  floors.lt(FloatVector.fromArray(FLOATS, x, xAt + i))))
          .intoArray(y, yAt + i);
    }
    super.above(n - i, floor, x, xAt + i, g, gAt + i, y, yAt + i);
  }

  @Override
  public void drop(
      int n, double rate, long key, int first, float[] x, int xAt, float[] y, int yAt) {
    int whole = n / LANES * LANES;
    dropVectors(n / LANES, rate, key, first, 1, LANES, x, xAt, y, yAt);
    super.drop(n - whole, rate, key, first + whole, x, xAt + whole, y, yAt + whole);
  }

  @Override
  public void dropBundle(int steps, double rate, long key, int first, float[] x, int xAt) {
    dropVectors(steps, rate, key, first, steps, 1, x, xAt, x, xAt);
  }

  /** Lane l of vector v has the mask of the index {@code first + l·laneStep + v·vectorStep}. */
  private static void dropVectors(
      int vectors,
      double rate,
      long key,
      int first,
      int laneStep,
      int vectorStep,
      float[] x,
      int xAt,
      float[] y,
      int yAt) {
    IntVector count =
        IntVector.fromArray(INTS, Species.INDICES, 0).mul(laneStep).add((int) key + first);
    IntVector lastDropped = IntVector.broadcast(INTS, threshold(rate) - 1);
    int scale = Float.floatToRawIntBits((float) (1 / (1 - rate)));
    for (int i = 0, index = 0; i < vectors * LANES; i += LANES, index += vectorStep) {
      IntVector hash = count.add(index);
      hash = hash.lanewise(XOR, hash.lanewise(LSHR, 17)).mul(FIRST).add((int) (key >>> 32));
      hash = hash.lanewise(XOR, hash.lanewise(LSHR, 11)).mul(SECOND);
      hash = hash.lanewise(XOR, hash.lanewise(LSHR, 15)).mul(THIRD);
      IntVector kept = lastDropped.sub(hash.lanewise(LSHR, 8)).lanewise(ASHR, 31);
      FLOAT_VECTOR
          .cast(
              FloatVector.fromArray(FLOATS, x, xAt + i).mul(kept.and(scale).reinterpretAsFloats()))
          .intoArray(y, yAt + i);
    }
  }

  @Override
  public void rowAffine(
      int m,
      int n,
      float[] scales,
      float[] shifts,
      int first,
      float[] x,
      int xAt,
      float[] y,
      int yAt) {
    if (n < LANES) {
      // The inner loop runs down the columns, since a short loop costs more to start than to run.
      for (int j = 0; j < n; j++) {
        for (int i = 0, at = j; i < m; i++, at += n) {
          y[yAt + at] = scales[first + i] * x[xAt + at] + shifts[first + i];
        }
      }
      return;
    }
    int whole = (n - 1) / LANES * LANES;
    for (int i = 0; i < m; i++) {
      FloatVector scale = FloatVector.broadcast(FLOATS, scales[first + i]);
      FloatVector shift = FloatVector.broadcast(FLOATS, shifts[first + i]);
      int from = xAt + i * n;
      int to = yAt + i * n;
      for (int j = 0; j != whole; j += LANES) {
        FLOAT_VECTOR
            .cast(FloatVector.fromArray(FLOATS, x, from + j).fma(scale, shift))
            .intoArray(y, to + j);
      }
      FLOAT_VECTOR
          .cast(FloatVector.fromArray(FLOATS, x, from + n - LANES).fma(scale, shift))
          .intoArray(y, to + n - LANES);
    }
  }
}
