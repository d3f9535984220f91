package org.eegsweep.simd;

import static org.eegsweep.simd.Exponentials.C2;
import static org.eegsweep.simd.Exponentials.C3;
import static org.eegsweep.simd.Exponentials.C4;
import static org.eegsweep.simd.Exponentials.C5;
import static org.eegsweep.simd.Exponentials.DEEPEST_BITS;
import static org.eegsweep.simd.Exponentials.LN2;
import static org.eegsweep.simd.Exponentials.LOG2_E;
import static org.eegsweep.simd.Exponentials.ROUNDER;
import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The tail is an overlapping vector in a pass of its own, which leaves a plain loop that the JIT
 * frees of bounds checks. A comparison with a blend costs four instructions on Java 17, so with h =
 * z/2 the parts of z above and below zero are |h| + h and |h| − h. Each routine spells out {@link
 * Exponentials#decay}, for the reason explained in {@link ProductBlocks}.
 */
final class VectorActivations extends Activations {
  static Activations create() {
    return new VectorActivations();
  }

  @Override
  public void relu(int n, float scale, float shift, float[] x, int xAt, float[] y, int yAt) {
    if (n < LANES) {
      super.relu(n, scale, shift, x, xAt, y, yAt);
      return;
    }
    for (int from = 0, end = n - n % LANES; from < n; from = end, end = n) {
      for (int i = Math.min(from, n - LANES); i < end; i += LANES) {
        FloatVector z = FloatVector.fromArray(FLOATS, x, xAt + i).fma(scale, shift);

        FLOAT_VECTOR.cast(z.blend(0f, z.lt(0f))).intoArray(y, yAt + i);
      }
    }
  }

  @Override
  public void reluSlope(
      int n, float scale, float shift, float[] x, int xAt, float[] g, int gAt, float[] y, int yAt) {
    if (n < LANES) {
      super.reluSlope(n, scale, shift, x, xAt, g, gAt, y, yAt);
      return;
    }
    for (int from = 0, end = n - n % LANES; from < n; from = end, end = n) {
      for (int i = Math.min(from, n - LANES); i < end; i += LANES) {
        FloatVector z = FloatVector.fromArray(FLOATS, x, xAt + i).fma(scale, shift);

        FLOAT_VECTOR
            .cast(
                FloatVector.broadcast(FLOATS, 0f)
                    .blend(
                        FloatVector.fromArray(FLOATS, g, gAt + i),
                        z.compare(VectorOperators.GT, 0f)))
            .intoArray(y, yAt + i);
      }
    }
  }

  @Override
  public void elu(int n, float scale, float shift, float[] x, int xAt, float[] y, int yAt) {
    if (n < LANES) {
      super.elu(n, scale, shift, x, xAt, y, yAt);
      return;
    }
    for (int from = 0, end = n - n % LANES; from < n; from = end, end = n) {
      for (int i = Math.min(from, n - LANES); i < end; i += LANES) {
        FloatVector half = FloatVector.fromArray(FLOATS, x, xAt + i).fma(scale / 2, shift / 2);
        FloatVector depth =
            FLOAT_VECTOR.cast(
                half.abs().sub(half).reinterpretAsInts().min(DEEPEST_BITS).reinterpretAsFloats());
        FloatVector rounded = depth.fma(-LOG2_E, ROUNDER);
        FloatVector r = rounded.sub(ROUNDER).fma(FloatVector.broadcast(FLOATS, LN2), depth);
        FloatVector slope =
            r.fma(-C5, C4)
                .fma(r, FloatVector.broadcast(FLOATS, -C3))
                .fma(r, FloatVector.broadcast(FLOATS, C2))
                .fma(r, FloatVector.broadcast(FLOATS, -1f))
                .fma(r, FloatVector.broadcast(FLOATS, 1f))
                .mul(
                    rounded
                        .reinterpretAsInts()
                        .lanewise(VectorOperators.LSHL, 23)
                        .reinterpretAsFloats());

        FLOAT_VECTOR.cast(slope.sub(1f).add(half.abs().add(half))).intoArray(y, yAt + i);
      }
    }
  }

  @Override
  public void eluSlope(
      int n, float scale, float shift, float[] x, int xAt, float[] g, int gAt, float[] y, int yAt) {
    if (n < LANES) {
      super.eluSlope(n, scale, shift, x, xAt, g, gAt, y, yAt);
      return;
    }
    for (int from = 0, end = n - n % LANES; from < n; from = end, end = n) {
      for (int i = Math.min(from, n - LANES); i < end; i += LANES) {
        FloatVector half = FloatVector.fromArray(FLOATS, x, xAt + i).fma(scale / 2, shift / 2);
        FloatVector depth =
            FLOAT_VECTOR.cast(
                half.abs().sub(half).reinterpretAsInts().min(DEEPEST_BITS).reinterpretAsFloats());
        FloatVector rounded = depth.fma(-LOG2_E, ROUNDER);
        FloatVector r = rounded.sub(ROUNDER).fma(FloatVector.broadcast(FLOATS, LN2), depth);
        FloatVector slope =
            r.fma(-C5, C4)
                .fma(r, FloatVector.broadcast(FLOATS, -C3))
                .fma(r, FloatVector.broadcast(FLOATS, C2))
                .fma(r, FloatVector.broadcast(FLOATS, -1f))
                .fma(r, FloatVector.broadcast(FLOATS, 1f))
                .mul(
                    rounded
                        .reinterpretAsInts()
                        .lanewise(VectorOperators.LSHL, 23)
                        .reinterpretAsFloats());

        FLOAT_VECTOR
            .cast(slope.mul(FloatVector.fromArray(FLOATS, g, gAt + i)))
            .intoArray(y, yAt + i);
      }
    }
  }

  @Override
  public void gelu(int n, float scale, float shift, float[] x, int xAt, float[] y, int yAt) {
    if (n < LANES) {
      super.gelu(n, scale, shift, x, xAt, y, yAt);
      return;
    }
    for (int from = 0, end = n - n % LANES; from < n; from = end, end = n) {
      for (int i = Math.min(from, n - LANES); i < end; i += LANES) {
        FloatVector z = FloatVector.fromArray(FLOATS, x, xAt + i).fma(scale, shift);
        FloatVector depth =
            FLOAT_VECTOR.cast(
                z.mul(z).mul(0.5f).reinterpretAsInts().min(DEEPEST_BITS).reinterpretAsFloats());
        FloatVector rounded = depth.fma(-LOG2_E, ROUNDER);
        FloatVector r = rounded.sub(ROUNDER).fma(FloatVector.broadcast(FLOATS, LN2), depth);
        FloatVector bell =
            r.fma(-C5, C4)
                .fma(r, FloatVector.broadcast(FLOATS, -C3))
                .fma(r, FloatVector.broadcast(FLOATS, C2))
                .fma(r, FloatVector.broadcast(FLOATS, -1f))
                .fma(r, FloatVector.broadcast(FLOATS, 1f))
                .mul(
                    rounded
                        .reinterpretAsInts()
                        .lanewise(VectorOperators.LSHL, 23)
                        .reinterpretAsFloats());
        FloatVector t = FloatVector.broadcast(FLOATS, 1f).div(z.abs().fma(TAIL_RATE, 1f));
        FloatVector series =
            t.fma(B5, B4)
                .fma(t, FloatVector.broadcast(FLOATS, B3))
                .fma(t, FloatVector.broadcast(FLOATS, B2))
                .fma(t, FloatVector.broadcast(FLOATS, B1))
                .mul(t);

        FLOAT_VECTOR
            .cast(z.abs().add(z).mul(0.5f).sub(z.abs().mul(series).mul(bell)))
            .intoArray(y, yAt + i);
      }
    }
  }

  @Override
  public void geluSlope(
      int n, float scale, float shift, float[] x, int xAt, float[] g, int gAt, float[] y, int yAt) {
    if (n < LANES) {
      super.geluSlope(n, scale, shift, x, xAt, g, gAt, y, yAt);
      return;
    }
    for (int from = 0, end = n - n % LANES; from < n; from = end, end = n) {
      for (int i = Math.min(from, n - LANES); i < end; i += LANES) {
        FloatVector z = FloatVector.fromArray(FLOATS, x, xAt + i).fma(scale, shift);
        FloatVector depth =
            FLOAT_VECTOR.cast(
                z.mul(z).mul(0.5f).reinterpretAsInts().min(DEEPEST_BITS).reinterpretAsFloats());
        FloatVector rounded = depth.fma(-LOG2_E, ROUNDER);
        FloatVector r = rounded.sub(ROUNDER).fma(FloatVector.broadcast(FLOATS, LN2), depth);
        FloatVector bell =
            r.fma(-C5, C4)
                .fma(r, FloatVector.broadcast(FLOATS, -C3))
                .fma(r, FloatVector.broadcast(FLOATS, C2))
                .fma(r, FloatVector.broadcast(FLOATS, -1f))
                .fma(r, FloatVector.broadcast(FLOATS, 1f))
                .mul(
                    rounded
                        .reinterpretAsInts()
                        .lanewise(VectorOperators.LSHL, 23)
                        .reinterpretAsFloats());
        FloatVector t = FloatVector.broadcast(FLOATS, 1f).div(z.abs().fma(TAIL_RATE, 1f));
        FloatVector series =
            t.fma(B5, B4)
                .fma(t, FloatVector.broadcast(FLOATS, B3))
                .fma(t, FloatVector.broadcast(FLOATS, B2))
                .fma(t, FloatVector.broadcast(FLOATS, B1))
                .mul(t);
        FloatVector below = z.abs().fma(FloatVector.broadcast(FLOATS, -DENSITY), series).mul(bell);

        FLOAT_VECTOR
            .cast(
                below
                    .blend(below.fma(-1f, 1f), z.compare(VectorOperators.GT, 0f))
                    .mul(FloatVector.fromArray(FLOATS, g, gAt + i)))
            .intoArray(y, yAt + i);
      }
    }
  }
}
