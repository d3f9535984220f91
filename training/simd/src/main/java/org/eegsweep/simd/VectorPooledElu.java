package org.eegsweep.simd;

import static org.eegsweep.simd.Exponentials.C2;
import static org.eegsweep.simd.Exponentials.C3;
import static org.eegsweep.simd.Exponentials.C4;
import static org.eegsweep.simd.Exponentials.C5;
import static org.eegsweep.simd.Exponentials.LOG2_E;
import static org.eegsweep.simd.Exponentials.LOWEST;
import static org.eegsweep.simd.Exponentials.ROUNDER;
import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Computes ELU's derivative, exp min(z, 0), with the polynomial of {@link Exponentials}, and ELU
 * from the derivative.
 */
final class VectorPooledElu extends PooledElu {
  /**
   * ln 2 as a single float: its rounding error grows large only where the derivative is negligible.
   */
  private static final float LN2 = 0.6931472f;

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
      sum = sum.add(even);
      squares = even.fma(even, squares);
      otherSum = otherSum.add(odd);
      otherSquares = odd.fma(odd, otherSquares);
    }
    FloatVector last =
        FloatVector.fromArray(FLOATS, x, xAt + (n - 1) * LANES).sub(centre).mul((float) (n % 2));
    sum.add(otherSum).add(last).intoArray(y, 0);
    last.fma(last, squares.add(otherSquares)).intoArray(y, LANES);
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
    FloatVector scale = FloatVector.fromArray(FLOATS, constants, cAt + SCALE * LANES);
    FloatVector shift = FloatVector.fromArray(FLOATS, constants, cAt + SHIFT * LANES);
    FloatVector centre = FloatVector.fromArray(FLOATS, constants, cAt + CENTRE * LANES);
    for (int b = 0; b < blocks; b++) {
      FloatVector above = FloatVector.broadcast(FLOATS, (float) -block);
      FloatVector sum = FloatVector.zero(FLOATS);
      FloatVector moment = sum;
      int from = xAt + b * block * LANES;
      for (int i = from; i < from + block * LANES; i += LANES) {
        FloatVector value = FloatVector.fromArray(FLOATS, x, i);
        FloatVector z = value.fma(scale, shift);
        FloatVector below = z.blend(0f, z.compare(VectorOperators.GT, 0f));
        FloatVector r = below.blend(LOWEST, below.lt(LOWEST));
        FloatVector rounded = r.fma(LOG2_E, ROUNDER);
        r = rounded.sub(ROUNDER).fma(FloatVector.broadcast(FLOATS, -LN2), r);
        FloatVector slope =
            r.fma(C5, C4)
                .fma(r, FloatVector.broadcast(FLOATS, C3))
                .fma(r, FloatVector.broadcast(FLOATS, C2))
                .fma(r, FloatVector.broadcast(FLOATS, 1f))
                .fma(r, FloatVector.broadcast(FLOATS, 1f))
                .mul(
                    rounded
                        .reinterpretAsInts()
                        .lanewise(VectorOperators.LSHL, 23)
                        .reinterpretAsFloats());
        above = above.add(z.sub(below));
        sum = sum.add(slope);
        moment = value.sub(centre).fma(slope, moment);
      }
      above.add(sum).intoArray(y, b * LANES);
      sum.intoArray(slopes, slopesAt + b * LANES);
      moment.intoArray(slopes, slopesAt + (blocks + b) * LANES);
    }
  }

  @Override
  public void unpool(
      int blocks,
      int block,
      float[] constants,
      int cAt,
      float[] x,
      int xAt,
      float[] g,
      int gAt,
      float[] y,
      int yAt) {
    FloatVector scale = FloatVector.fromArray(FLOATS, constants, cAt + SCALE * LANES);
    FloatVector shift = FloatVector.fromArray(FLOATS, constants, cAt + SHIFT * LANES);
    FloatVector tilt = FloatVector.fromArray(FLOATS, constants, cAt + TILT * LANES);
    FloatVector offset = FloatVector.fromArray(FLOATS, constants, cAt + OFFSET * LANES);
    for (int b = 0; b < blocks; b++) {
      FloatVector gradient = FloatVector.fromArray(FLOATS, g, gAt + b * LANES).mul(scale);
      for (int i = b * block * LANES; i < (b + 1) * block * LANES; i += LANES) {
        FloatVector value = FloatVector.fromArray(FLOATS, x, xAt + i);
        FloatVector z = value.fma(scale, shift);
        FloatVector below = z.blend(0f, z.compare(VectorOperators.GT, 0f));
        FloatVector r = below.blend(LOWEST, below.lt(LOWEST));
        FloatVector rounded = r.fma(LOG2_E, ROUNDER);
        r = rounded.sub(ROUNDER).fma(FloatVector.broadcast(FLOATS, -LN2), r);
        FloatVector slope =
            r.fma(C5, C4)
                .fma(r, FloatVector.broadcast(FLOATS, C3))
                .fma(r, FloatVector.broadcast(FLOATS, C2))
                .fma(r, FloatVector.broadcast(FLOATS, 1f))
                .fma(r, FloatVector.broadcast(FLOATS, 1f))
                .mul(
                    rounded
                        .reinterpretAsInts()
                        .lanewise(VectorOperators.LSHL, 23)
                        .reinterpretAsFloats());
        slope.fma(gradient, value.fma(tilt, offset)).intoArray(y, yAt + i);
      }
    }
  }
}
