package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * The inner loops of a transposition, for vectors of eight lanes. A vector is blended from eight
 * broadcasts, which saves seven stores. Shuffles are no faster, since Java 17 checks and converts
 * their indices at each use.
 */
final class TransposeBlocks {
  static final int ROWS = 8;

  /** Each of the three bits of each lane's index. */
  private static final float[] BITS = {
    0, 1, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1
  };

  private TransposeBlocks() {}

  /** Writes each of n columns of eight rows as a vector. */
  static void columns(int n, float[] x, int xAt, int xRow, float[] y, int yAt, int yRow) {
    VectorMask<Float> odd = FloatVector.fromArray(FLOATS, BITS, 0).compare(VectorOperators.GT, 0f);
    VectorMask<Float> second =
        FloatVector.fromArray(FLOATS, BITS, ROWS).compare(VectorOperators.GT, 0f);
    VectorMask<Float> upper =
        FloatVector.fromArray(FLOATS, BITS, 2 * ROWS).compare(VectorOperators.GT, 0f);
    for (int j = 0, at = yAt; j < n; j++, at += yRow) {
      FloatVector v0 = FloatVector.broadcast(FLOATS, x[xAt + j]);
      FloatVector v1 = FloatVector.broadcast(FLOATS, x[xAt + xRow + j]);
      FloatVector v2 = FloatVector.broadcast(FLOATS, x[xAt + 2 * xRow + j]);
      FloatVector v3 = FloatVector.broadcast(FLOATS, x[xAt + 3 * xRow + j]);
      FloatVector v4 = FloatVector.broadcast(FLOATS, x[xAt + 4 * xRow + j]);
      FloatVector v5 = FloatVector.broadcast(FLOATS, x[xAt + 5 * xRow + j]);
      FloatVector v6 = FloatVector.broadcast(FLOATS, x[xAt + 6 * xRow + j]);
      FloatVector v7 = FloatVector.broadcast(FLOATS, x[xAt + 7 * xRow + j]);
      FloatVector low = v0.blend(v1, odd).blend(v2.blend(v3, odd), second);
      FloatVector high = v4.blend(v5, odd).blend(v6.blend(v7, odd), second);
      FLOAT_VECTOR.cast(low.blend(high, upper)).intoArray(y, at);
    }
  }

  /** Writes one lane of a bundle as a row. The bundle has at least eight steps. */
  static void lane(int steps, float[] x, int xAt, float[] y, int yAt) {
    VectorMask<Float> odd = FloatVector.fromArray(FLOATS, BITS, 0).compare(VectorOperators.GT, 0f);
    VectorMask<Float> second =
        FloatVector.fromArray(FLOATS, BITS, ROWS).compare(VectorOperators.GT, 0f);
    VectorMask<Float> upper =
        FloatVector.fromArray(FLOATS, BITS, 2 * ROWS).compare(VectorOperators.GT, 0f);
    for (int next = 0; next < steps; next += ROWS) {
      int t = Math.min(next, steps - ROWS);
      int at = xAt + t * ROWS;
      FloatVector v0 = FloatVector.broadcast(FLOATS, x[at]);
      FloatVector v7 = FloatVector.broadcast(FLOATS, x[at + 7 * ROWS]);
      FloatVector v1 = FloatVector.broadcast(FLOATS, x[at + ROWS]);
      FloatVector v2 = FloatVector.broadcast(FLOATS, x[at + 2 * ROWS]);
      FloatVector v3 = FloatVector.broadcast(FLOATS, x[at + 3 * ROWS]);
      FloatVector v4 = FloatVector.broadcast(FLOATS, x[at + 4 * ROWS]);
      FloatVector v5 = FloatVector.broadcast(FLOATS, x[at + 5 * ROWS]);
      FloatVector v6 = FloatVector.broadcast(FLOATS, x[at + 6 * ROWS]);
      FloatVector low = v0.blend(v1, odd).blend(v2.blend(v3, odd), second);
      FloatVector high = v4.blend(v5, odd).blend(v6.blend(v7, odd), second);
      FLOAT_VECTOR.cast(low.blend(high, upper)).intoArray(y, yAt + t);
    }
  }
}
