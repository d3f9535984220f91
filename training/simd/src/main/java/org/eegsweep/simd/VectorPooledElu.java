package org.eegsweep.simd;

import static org.eegsweep.simd.Exponentials.DEEPEST_BITS;
import static org.eegsweep.simd.Exponentials.H1;
import static org.eegsweep.simd.Exponentials.H2;
import static org.eegsweep.simd.Exponentials.H3;
import static org.eegsweep.simd.Exponentials.H4;
import static org.eegsweep.simd.Exponentials.H5;
import static org.eegsweep.simd.Exponentials.LN2;
import static org.eegsweep.simd.Exponentials.LOG2_E;
import static org.eegsweep.simd.Exponentials.ROUNDER;
import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.INT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Computes ELU's derivative, exp min(z, 0), in base 2, and ELU from the derivative. A negative
 * float is negative as an integer too, so an integer maximum takes the part of −z above zero in one
 * instruction. That may drop a NaN, which reaches each result through another term.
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
      float weight,
      float[] constants,
      int cAt,
      float[] x,
      int xAt,
      float[] y,
      int yAt,
      float[] slopes,
      int slopesAt) {
    FloatVector scale =
        FLOAT_VECTOR
            .cast(FloatVector.fromArray(FLOATS, constants, cAt + SCALE * LANES))
            .mul(-LOG2_E);
    FloatVector shift =
        FLOAT_VECTOR
            .cast(FloatVector.fromArray(FLOATS, constants, cAt + SHIFT * LANES))
            .mul(-LOG2_E);
    FloatVector centre =
        FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, constants, cAt + CENTRE * LANES));
    for (int b = 0; b < blocks; b++) {
      FloatVector above = FloatVector.zero(FLOATS);
      FloatVector sum = above, moment = above;
      int from = xAt + b * block * LANES;
      for (int i = from; i != from + block * LANES; i += LANES) {
        FloatVector value = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, i));
        FloatVector signed = value.fma(scale, shift);
        IntVector below = INT_VECTOR.cast(INT_VECTOR.cast(signed.reinterpretAsInts()).max(0));
        FloatVector depth = FLOAT_VECTOR.cast(below.min(DEEPEST_BITS).reinterpretAsFloats());
        FloatVector rounded = FLOAT_VECTOR.cast(FloatVector.broadcast(FLOATS, ROUNDER).sub(depth));
        FloatVector r = FLOAT_VECTOR.cast(rounded.sub(ROUNDER).add(depth));
        FloatVector slope =
            r.fma(H5, H4)
                .fma(r, FloatVector.broadcast(FLOATS, H3))
                .fma(r, FloatVector.broadcast(FLOATS, H2))
                .fma(r, FloatVector.broadcast(FLOATS, H1))
                .fma(r, FloatVector.broadcast(FLOATS, 1f))
                .mul(
                    rounded
                        .reinterpretAsInts()
                        .lanewise(VectorOperators.LSHL, 23)
                        .reinterpretAsFloats());
        above =
            FLOAT_VECTOR
                .cast(above)
                .add(FLOAT_VECTOR.cast(below.reinterpretAsFloats()).sub(signed));
        sum = FLOAT_VECTOR.cast(sum).add(slope);
        moment = value.sub(centre).fma(FLOAT_VECTOR.cast(slope), FLOAT_VECTOR.cast(moment));
      }
      FloatVector total =
          FLOAT_VECTOR.cast(above).fma(LN2, (float) -block).add(FLOAT_VECTOR.cast(sum));
      FLOAT_VECTOR.cast(FLOAT_VECTOR.cast(total).mul(weight)).intoArray(y, yAt + b * LANES);
      FLOAT_VECTOR.cast(sum).intoArray(slopes, slopesAt + b * LANES);
      FLOAT_VECTOR.cast(moment).intoArray(slopes, slopesAt + (blocks + b) * LANES);
    }
  }

  @Override
  public void weigh(
      int blocks,
      float weight,
      float[] constants,
      int cAt,
      float[] g,
      float[] slopes,
      int slopesAt,
      float[] y,
      int yAt,
      float[] sums) {
    FloatVector scale = FloatVector.fromArray(FLOATS, constants, cAt + SCALE * LANES);
    FloatVector sum = FloatVector.zero(FLOATS), moment = sum;
    for (int i = 0; i < blocks * LANES; i += LANES) {
      FloatVector gradient = FloatVector.fromArray(FLOATS, g, i).mul(weight);
      sum = gradient.fma(FloatVector.fromArray(FLOATS, slopes, slopesAt + i), sum);
      moment =
          gradient.fma(
              FloatVector.fromArray(FLOATS, slopes, slopesAt + blocks * LANES + i), moment);
      FLOAT_VECTOR.cast(gradient.mul(scale)).intoArray(y, yAt + i);
    }
    FLOAT_VECTOR.cast(sum).intoArray(sums, 0);
    FLOAT_VECTOR.cast(moment).intoArray(sums, LANES);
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
    FloatVector scale =
        FLOAT_VECTOR
            .cast(FloatVector.fromArray(FLOATS, constants, cAt + SCALE * LANES))
            .mul(-LOG2_E);
    FloatVector shift =
        FLOAT_VECTOR
            .cast(FloatVector.fromArray(FLOATS, constants, cAt + SHIFT * LANES))
            .mul(-LOG2_E);
    FloatVector tilt = FloatVector.fromArray(FLOATS, constants, cAt + TILT * LANES);
    FloatVector offset = FloatVector.fromArray(FLOATS, constants, cAt + OFFSET * LANES);
    for (int t = 0; t < blocks.length; t++) {
      int i = t * LANES;
      FloatVector gradient = FloatVector.fromArray(FLOATS, g, gAt + blocks[t]);
      FloatVector value = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + i));
      FloatVector signed = value.fma(scale, shift);
      IntVector below = INT_VECTOR.cast(INT_VECTOR.cast(signed.reinterpretAsInts()).max(0));
      FloatVector depth = FLOAT_VECTOR.cast(below.min(DEEPEST_BITS).reinterpretAsFloats());
      FloatVector rounded = FLOAT_VECTOR.cast(FloatVector.broadcast(FLOATS, ROUNDER).sub(depth));
      FloatVector r = FLOAT_VECTOR.cast(rounded.sub(ROUNDER).add(depth));
      FloatVector slope =
          r.fma(H5, H4)
              .fma(r, FloatVector.broadcast(FLOATS, H3))
              .fma(r, FloatVector.broadcast(FLOATS, H2))
              .fma(r, FloatVector.broadcast(FLOATS, H1))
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
