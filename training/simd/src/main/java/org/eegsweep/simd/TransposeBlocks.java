package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * The inner loops of a transposition, for vectors of eight lanes. Shuffles are slow, since Java 17
 * checks and converts their indices at each use. Here no value ever changes its lane: the addresses
 * of the loads and stores do the shifting, and blends do the rest.
 *
 * <p>Take a bundle's floats in order. Let W(c) be its vector at 7·c, and V(n) the vector of every
 * eighth float from 7·n, which is a part of one row. Then lane l of W(c) is lane l of V(c − l).
 * Three rounds of blends, by each bit of l, make the one series from the other.
 */
final class TransposeBlocks {
  static final int ROWS = 8;

  /** Each of the three bits of each lane's index. */
  private static final float[] BITS = {
    0, 1, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1
  };

  private TransposeBlocks() {}

  /** Writes eight rows of at least eight steps as a bundle. Reads between the rows too. */
  static void interleave(int steps, float[] x, int xAt, int xRow, float[] y, int yAt) {
    VectorMask<Float> one = FloatVector.fromArray(FLOATS, BITS, 0).compare(VectorOperators.GT, 0f);
    VectorMask<Float> two =
        FloatVector.fromArray(FLOATS, BITS, ROWS).compare(VectorOperators.GT, 0f);
    VectorMask<Float> four =
        FloatVector.fromArray(FLOATS, BITS, 2 * ROWS).compare(VectorOperators.GT, 0f);
    int skew = xRow - 1;
    for (int next = 0; next < steps; next += ROWS) {
      int t = Math.min(next, steps - ROWS);
      int from = xAt + t;
      int to = yAt + t * ROWS;
      FloatVector v0 = FloatVector.fromArray(FLOATS, x, from + 7 * skew);
      FloatVector v1 = FloatVector.fromArray(FLOATS, x, from + 6 * skew);
      FloatVector a1 = v1.blend(v0, one);
      FloatVector v2 = FloatVector.fromArray(FLOATS, x, from + 5 * skew);
      FloatVector a2 = v2.blend(v1, one);
      FloatVector v3 = FloatVector.fromArray(FLOATS, x, from + 4 * skew);
      FloatVector a3 = v3.blend(v2, one);
      FloatVector b3 = a3.blend(a1, two);
      FloatVector v4 = FloatVector.fromArray(FLOATS, x, from + 3 * skew);
      FloatVector a4 = v4.blend(v3, one);
      FloatVector b4 = a4.blend(a2, two);
      FloatVector v5 = FloatVector.fromArray(FLOATS, x, from + 2 * skew);
      FloatVector a5 = v5.blend(v4, one);
      FloatVector b5 = a5.blend(a3, two);
      FloatVector v6 = FloatVector.fromArray(FLOATS, x, from + skew);
      FloatVector a6 = v6.blend(v5, one);
      FloatVector b6 = a6.blend(a4, two);
      FloatVector v7 = FloatVector.fromArray(FLOATS, x, from);
      FloatVector a7 = v7.blend(v6, one);
      FloatVector b7 = a7.blend(a5, two);
      FLOAT_VECTOR.cast(b7.blend(b3, four)).intoArray(y, to);
      LoadOrder.keep();
      FloatVector v8 = FloatVector.fromArray(FLOATS, x, from + 7 * skew + 7);
      FloatVector a8 = v8.blend(v7, one);
      FloatVector b8 = a8.blend(a6, two);
      FLOAT_VECTOR.cast(b8.blend(b4, four)).intoArray(y, to + 7);
      LoadOrder.keep();
      FloatVector v9 = FloatVector.fromArray(FLOATS, x, from + 6 * skew + 7);
      FloatVector a9 = v9.blend(v8, one);
      FloatVector b9 = a9.blend(a7, two);
      FLOAT_VECTOR.cast(b9.blend(b5, four)).intoArray(y, to + 14);
      LoadOrder.keep();
      FloatVector v10 = FloatVector.fromArray(FLOATS, x, from + 5 * skew + 7);
      FloatVector a10 = v10.blend(v9, one);
      FloatVector b10 = a10.blend(a8, two);
      FLOAT_VECTOR.cast(b10.blend(b6, four)).intoArray(y, to + 21);
      LoadOrder.keep();
      FloatVector v11 = FloatVector.fromArray(FLOATS, x, from + 4 * skew + 7);
      FloatVector a11 = v11.blend(v10, one);
      FloatVector b11 = a11.blend(a9, two);
      FLOAT_VECTOR.cast(b11.blend(b7, four)).intoArray(y, to + 28);
      LoadOrder.keep();
      FloatVector v12 = FloatVector.fromArray(FLOATS, x, from + 3 * skew + 7);
      FloatVector a12 = v12.blend(v11, one);
      FloatVector b12 = a12.blend(a10, two);
      FLOAT_VECTOR.cast(b12.blend(b8, four)).intoArray(y, to + 35);
      LoadOrder.keep();
      FloatVector v13 = FloatVector.fromArray(FLOATS, x, from + 2 * skew + 7);
      FloatVector a13 = v13.blend(v12, one);
      FloatVector b13 = a13.blend(a11, two);
      FLOAT_VECTOR.cast(b13.blend(b9, four)).intoArray(y, to + 42);
      LoadOrder.keep();
      FloatVector v14 = FloatVector.fromArray(FLOATS, x, from + skew + 7);
      FloatVector a14 = v14.blend(v13, one);
      FloatVector b14 = a14.blend(a12, two);
      FLOAT_VECTOR.cast(b14.blend(b10, four)).intoArray(y, to + 49);
      LoadOrder.keep();
      FloatVector v15 = FloatVector.fromArray(FLOATS, x, from + 7);
      FloatVector a15 = v15.blend(v14, one);
      FloatVector b15 = a15.blend(a13, two);
      FLOAT_VECTOR.cast(b15.blend(b11, four)).intoArray(y, to + 56);
      LoadOrder.keep();
    }
  }

  /**
   * Writes a bundle of at least 15 steps as eight rows, but for their first and last seven steps.
   */
  static void deinterleave(int steps, float[] x, int xAt, float[] y, int yAt, int yRow) {
    VectorMask<Float> one = FloatVector.fromArray(FLOATS, BITS, 0).compare(VectorOperators.GT, 0f);
    VectorMask<Float> two =
        FloatVector.fromArray(FLOATS, BITS, ROWS).compare(VectorOperators.GT, 0f);
    VectorMask<Float> four =
        FloatVector.fromArray(FLOATS, BITS, 2 * ROWS).compare(VectorOperators.GT, 0f);
    int skew = yRow - 1;
    for (int next = ROWS - 1; next < steps - 1; next += ROWS) {
      int t = Math.min(next, steps - ROWS);
      int from = xAt + t * ROWS;
      int to = yAt + t;
      FloatVector v0 = FloatVector.fromArray(FLOATS, x, from + 49);
      FloatVector v1 = FloatVector.fromArray(FLOATS, x, from + 42);
      FloatVector a1 = v1.blend(v0, one);
      FloatVector v2 = FloatVector.fromArray(FLOATS, x, from + 35);
      FloatVector a2 = v2.blend(v1, one);
      FloatVector v3 = FloatVector.fromArray(FLOATS, x, from + 28);
      FloatVector a3 = v3.blend(v2, one);
      FloatVector b3 = a3.blend(a1, two);
      FloatVector v4 = FloatVector.fromArray(FLOATS, x, from + 21);
      FloatVector a4 = v4.blend(v3, one);
      FloatVector b4 = a4.blend(a2, two);
      FloatVector v5 = FloatVector.fromArray(FLOATS, x, from + 14);
      FloatVector a5 = v5.blend(v4, one);
      FloatVector b5 = a5.blend(a3, two);
      FloatVector v6 = FloatVector.fromArray(FLOATS, x, from + 7);
      FloatVector a6 = v6.blend(v5, one);
      FloatVector b6 = a6.blend(a4, two);
      FloatVector v7 = FloatVector.fromArray(FLOATS, x, from);
      FloatVector a7 = v7.blend(v6, one);
      FloatVector b7 = a7.blend(a5, two);
      FLOAT_VECTOR.cast(b7.blend(b3, four)).intoArray(y, to);
      LoadOrder.keep();
      FloatVector v8 = FloatVector.fromArray(FLOATS, x, from - 7);
      FloatVector a8 = v8.blend(v7, one);
      FloatVector b8 = a8.blend(a6, two);
      FLOAT_VECTOR.cast(b8.blend(b4, four)).intoArray(y, to + skew);
      LoadOrder.keep();
      FloatVector v9 = FloatVector.fromArray(FLOATS, x, from - 14);
      FloatVector a9 = v9.blend(v8, one);
      FloatVector b9 = a9.blend(a7, two);
      FLOAT_VECTOR.cast(b9.blend(b5, four)).intoArray(y, to + 2 * skew);
      LoadOrder.keep();
      FloatVector v10 = FloatVector.fromArray(FLOATS, x, from - 21);
      FloatVector a10 = v10.blend(v9, one);
      FloatVector b10 = a10.blend(a8, two);
      FLOAT_VECTOR.cast(b10.blend(b6, four)).intoArray(y, to + 3 * skew);
      LoadOrder.keep();
      FloatVector v11 = FloatVector.fromArray(FLOATS, x, from - 28);
      FloatVector a11 = v11.blend(v10, one);
      FloatVector b11 = a11.blend(a9, two);
      FLOAT_VECTOR.cast(b11.blend(b7, four)).intoArray(y, to + 4 * skew);
      LoadOrder.keep();
      FloatVector v12 = FloatVector.fromArray(FLOATS, x, from - 35);
      FloatVector a12 = v12.blend(v11, one);
      FloatVector b12 = a12.blend(a10, two);
      FLOAT_VECTOR.cast(b12.blend(b8, four)).intoArray(y, to + 5 * skew);
      LoadOrder.keep();
      FloatVector v13 = FloatVector.fromArray(FLOATS, x, from - 42);
      FloatVector a13 = v13.blend(v12, one);
      FloatVector b13 = a13.blend(a11, two);
      FLOAT_VECTOR.cast(b13.blend(b9, four)).intoArray(y, to + 6 * skew);
      LoadOrder.keep();
      FloatVector v14 = FloatVector.fromArray(FLOATS, x, from - 49);
      FloatVector a14 = v14.blend(v13, one);
      FloatVector b14 = a14.blend(a12, two);
      FLOAT_VECTOR.cast(b14.blend(b10, four)).intoArray(y, to + 7 * skew);
      LoadOrder.keep();
    }
  }

  /** Writes each of n columns of eight rows as a vector, from eight broadcasts. */
  static void columns(int n, float[] x, int xAt, int xRow, float[] y, int yAt, int yRow) {
    VectorMask<Float> one = FloatVector.fromArray(FLOATS, BITS, 0).compare(VectorOperators.GT, 0f);
    VectorMask<Float> two =
        FloatVector.fromArray(FLOATS, BITS, ROWS).compare(VectorOperators.GT, 0f);
    VectorMask<Float> four =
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
      FloatVector low = v0.blend(v1, one).blend(v2.blend(v3, one), two);
      FloatVector high = v4.blend(v5, one).blend(v6.blend(v7, one), two);
      FLOAT_VECTOR.cast(low.blend(high, four)).intoArray(y, at);
    }
  }

  /** Writes eight steps of a bundle as so many rows, likewise. */
  static void rows(int count, float[] x, int xAt, float[] y, int yAt, int yRow) {
    VectorMask<Float> one = FloatVector.fromArray(FLOATS, BITS, 0).compare(VectorOperators.GT, 0f);
    VectorMask<Float> two =
        FloatVector.fromArray(FLOATS, BITS, ROWS).compare(VectorOperators.GT, 0f);
    VectorMask<Float> four =
        FloatVector.fromArray(FLOATS, BITS, 2 * ROWS).compare(VectorOperators.GT, 0f);
    for (int row = 0; row != count; row++) {
      int at = xAt + row;
      FloatVector v0 = FloatVector.broadcast(FLOATS, x[at]);
      FloatVector v7 = FloatVector.broadcast(FLOATS, x[at + 7 * ROWS]);
      FloatVector v1 = FloatVector.broadcast(FLOATS, x[at + ROWS]);
      FloatVector v2 = FloatVector.broadcast(FLOATS, x[at + 2 * ROWS]);
      FloatVector v3 = FloatVector.broadcast(FLOATS, x[at + 3 * ROWS]);
      FloatVector v4 = FloatVector.broadcast(FLOATS, x[at + 4 * ROWS]);
      FloatVector v5 = FloatVector.broadcast(FLOATS, x[at + 5 * ROWS]);
      FloatVector v6 = FloatVector.broadcast(FLOATS, x[at + 6 * ROWS]);
      FloatVector low = v0.blend(v1, one).blend(v2.blend(v3, one), two);
      FloatVector high = v4.blend(v5, one).blend(v6.blend(v7, one), two);
      FLOAT_VECTOR.cast(low.blend(high, four)).intoArray(y, yAt + row * yRow);
    }
  }
}
