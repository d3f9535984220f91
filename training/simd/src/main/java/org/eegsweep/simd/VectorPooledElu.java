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
 * Computes ELU's derivative, exp min(z, 0), and ELU from the derivative, as {@link
 * VectorActivations} does.
 */
final class VectorPooledElu extends PooledElu {

  private VectorPooledElu() {
    super(LANES);
  }

  static PooledElu create() {
    return new VectorPooledElu();
  }

  @Override
  public void moments(int n, float[] constants, int cAt, float[] x, int xAt, float[] y) {
    FloatVector centre = FloatVector.fromArray(FLOATS, constants, cAt + CENTRE * LANES);
    FloatVector sum = FloatVector.zero(FLOATS);
    FloatVector squares = sum, otherSum = sum, otherSquares = sum;
    int i = 0;
    for (; i < (n - 1) * LANES; i += 2 * LANES) {
      FloatVector even = FloatVector.fromArray(FLOATS, x, xAt + i).sub(centre);
      FloatVector odd = FloatVector.fromArray(FLOATS, x, xAt + i + LANES).sub(centre);
      sum = FLOAT_VECTOR.cast(sum).add(even);
      squares = even.fma(even, squares);
      otherSum = FLOAT_VECTOR.cast(otherSum).add(odd);
      otherSquares = odd.fma(odd, otherSquares);
    }
    FloatVector last =
        FloatVector.fromArray(FLOATS, x, xAt + (n - 1) * LANES).sub(centre).mul((float) (n % 2));
    FLOAT_VECTOR.cast(FLOAT_VECTOR.cast(sum).add(otherSum).add(last)).intoArray(y, 0);
    FLOAT_VECTOR
        .cast(last.fma(last, FLOAT_VECTOR.cast(squares).add(otherSquares)))
        .intoArray(y, LANES);
  }

  @Override
  public void pool(
      int blocks,
      int block,
      float[] constants,
      int cAt,
      float[] x,
      int xAt,
      float[] y,
      float[] slopes,
      int slopesAt) {
    FloatVector scale = FloatVector.fromArray(FLOATS, constants, cAt + SCALE * LANES).mul(0.5f);
    FloatVector shift = FloatVector.fromArray(FLOATS, constants, cAt + SHIFT * LANES).mul(0.5f);
    FloatVector centre = FloatVector.fromArray(FLOATS, constants, cAt + CENTRE * LANES);
    for (int b = 0; b < blocks; b++) {
      FloatVector above = FloatVector.broadcast(FLOATS, (float) -block);
      FloatVector sum = FloatVector.zero(FLOATS);
      FloatVector moment = sum;
      int from = xAt + b * block * LANES;
      for (int i = from; i != from + block * LANES; i += LANES) {
        FloatVector value = FloatVector.fromArray(FLOATS, x, i);
        FloatVector half = value.fma(scale, shift);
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
        above = FLOAT_VECTOR.cast(above).add(half.abs().add(half));
        sum = FLOAT_VECTOR.cast(sum).add(slope);
        moment = value.sub(centre).fma(slope, moment);
      }
      FLOAT_VECTOR.cast(FLOAT_VECTOR.cast(above).add(sum)).intoArray(y, b * LANES);
      FLOAT_VECTOR.cast(sum).intoArray(slopes, slopesAt + b * LANES);
      FLOAT_VECTOR.cast(moment).intoArray(slopes, slopesAt + (blocks + b) * LANES);
    }
  }

  @Override
  public void unpool(
      int[] blocks,
      float[] constants,
      int cAt,
      float[] x,
      int xAt,
      float[] g,
      int gAt,
      float[] y,
      int yAt) {
    FloatVector scale = FloatVector.fromArray(FLOATS, constants, cAt + SCALE * LANES).mul(0.5f);
    FloatVector shift = FloatVector.fromArray(FLOATS, constants, cAt + SHIFT * LANES).mul(0.5f);
    FloatVector tilt = FloatVector.fromArray(FLOATS, constants, cAt + TILT * LANES);
    FloatVector offset = FloatVector.fromArray(FLOATS, constants, cAt + OFFSET * LANES);
    for (int t = 0; t < blocks.length; t++) {
      int i = t * LANES;
      FloatVector gradient =
          FloatVector.fromArray(FLOATS, g, gAt + blocks[t]).mul(scale.add(scale));
      FloatVector value = FloatVector.fromArray(FLOATS, x, xAt + i);
      FloatVector half = value.fma(scale, shift);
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
      FLOAT_VECTOR.cast(slope.fma(gradient, value.fma(tilt, offset))).intoArray(y, yAt + i);
    }
  }
}
