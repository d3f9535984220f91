package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.INTS;
import static org.eegsweep.simd.Species.INT_VECTOR;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * The inner loop of a transposition, for vectors of sixteen lanes. A block has sixteen rows and
 * four columns. Overlapping loads bring rows r, r + 4, r + 8 and r + 12 into the quarters of one
 * vector, and four such vectors then exchange lanes within each quarter.
 *
 * <p>Lanes are chosen by bitwise operations, which Java 17 makes into one instruction. With masks
 * the block is hardly faster than a scalar loop.
 */
final class WideTransposeBlock {
  static final int ROWS = 16;
  static final int COLUMNS = 4;

  /** For each of the four bits of a lane's index, a vector that has all ones where it is set. */
  private static final int[] BITS =
      IntStream.range(0, 4 * ROWS).map(i -> -(i % ROWS >> (i / ROWS) & 1)).toArray();

  // Each swaps the lanes whose indices differ in the bits of its number.
  private static final VectorShuffle<Integer> SWAP_1 = swap(1);
  private static final VectorShuffle<Integer> SWAP_2 = swap(2);
  private static final VectorShuffle<Integer> SWAP_3 = swap(3);

  private WideTransposeBlock() {}

  /**
   * Transposes blocks along n rows or n columns, of which a block has {@code size}. The steps are
   * the distances between two of them in x and in y. No load reaches outside the span from a
   * block's first value to its last.
   */
  static void line(
      int n,
      int size,
      float[] x,
      int xAt,
      int xRow,
      int xStep,
      float[] y,
      int yAt,
      int yRow,
      int yStep) {
    IntVector odd = INT_VECTOR.cast(IntVector.fromArray(INTS, BITS, 0));
    IntVector second = INT_VECTOR.cast(IntVector.fromArray(INTS, BITS, ROWS));
    IntVector fourth = INT_VECTOR.cast(IntVector.fromArray(INTS, BITS, 2 * ROWS));
    IntVector upper = INT_VECTOR.cast(IntVector.fromArray(INTS, BITS, 3 * ROWS));
    // A load four rows down starts four values earlier, and so has the block in its next quarter.
    int step = COLUMNS * (xRow - 1);
    for (int next = 0; next < n; next += size) {
      int i = Math.min(next, n - size);
      int from = xAt + i * xStep;
      int to = yAt + i * yStep;
      FloatVector f0 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from));
      FloatVector f1 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from + step));
      FloatVector f2 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from + 2 * step));
      FloatVector f3 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from + 3 * step));
      IntVector v0 =
          INT_VECTOR
              .cast(f0.reinterpretAsInts())
              .bitwiseBlend(INT_VECTOR.cast(f1.reinterpretAsInts()), fourth);
      IntVector v2 =
          INT_VECTOR
              .cast(f2.reinterpretAsInts())
              .bitwiseBlend(INT_VECTOR.cast(f3.reinterpretAsInts()), fourth);
      IntVector a = INT_VECTOR.cast(INT_VECTOR.cast(v0).bitwiseBlend(INT_VECTOR.cast(v2), upper));

      from += xRow;
      f0 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from));
      f1 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from + step));
      f2 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from + 2 * step));
      f3 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from + 3 * step));
      v0 =
          INT_VECTOR
              .cast(f0.reinterpretAsInts())
              .bitwiseBlend(INT_VECTOR.cast(f1.reinterpretAsInts()), fourth);
      v2 =
          INT_VECTOR
              .cast(f2.reinterpretAsInts())
              .bitwiseBlend(INT_VECTOR.cast(f3.reinterpretAsInts()), fourth);
      IntVector b = INT_VECTOR.cast(INT_VECTOR.cast(v0).bitwiseBlend(INT_VECTOR.cast(v2), upper));

      from += xRow;
      f0 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from));
      f1 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from + step));
      f2 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from + 2 * step));
      f3 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from + 3 * step));
      v0 =
          INT_VECTOR
              .cast(f0.reinterpretAsInts())
              .bitwiseBlend(INT_VECTOR.cast(f1.reinterpretAsInts()), fourth);
      v2 =
          INT_VECTOR
              .cast(f2.reinterpretAsInts())
              .bitwiseBlend(INT_VECTOR.cast(f3.reinterpretAsInts()), fourth);
      IntVector c = INT_VECTOR.cast(INT_VECTOR.cast(v0).bitwiseBlend(INT_VECTOR.cast(v2), upper));

      from += xRow;
      f0 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from));
      f1 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from + step));
      f2 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from + 2 * step));
      f3 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from + 3 * step));
      v0 =
          INT_VECTOR
              .cast(f0.reinterpretAsInts())
              .bitwiseBlend(INT_VECTOR.cast(f1.reinterpretAsInts()), fourth);
      v2 =
          INT_VECTOR
              .cast(f2.reinterpretAsInts())
              .bitwiseBlend(INT_VECTOR.cast(f3.reinterpretAsInts()), fourth);
      IntVector d = INT_VECTOR.cast(INT_VECTOR.cast(v0).bitwiseBlend(INT_VECTOR.cast(v2), upper));

      b = INT_VECTOR.cast(b.rearrange(SWAP_1));
      c = INT_VECTOR.cast(c.rearrange(SWAP_2));
      d = INT_VECTOR.cast(d.rearrange(SWAP_3));
      v0 = INT_VECTOR.cast(a.bitwiseBlend(b, odd));
      IntVector v1 = INT_VECTOR.cast(b.bitwiseBlend(a, odd));
      v2 = INT_VECTOR.cast(c.bitwiseBlend(d, odd));
      IntVector v3 = INT_VECTOR.cast(d.bitwiseBlend(c, odd));
      a = INT_VECTOR.cast(v0.bitwiseBlend(v2, second));
      b = INT_VECTOR.cast(v1.bitwiseBlend(v3, second));
      c = INT_VECTOR.cast(v2.bitwiseBlend(v0, second));
      d = INT_VECTOR.cast(v3.bitwiseBlend(v1, second));
      b = INT_VECTOR.cast(b.rearrange(SWAP_1));
      c = INT_VECTOR.cast(c.rearrange(SWAP_2));
      d = INT_VECTOR.cast(d.rearrange(SWAP_3));
      FLOAT_VECTOR.cast(a.reinterpretAsFloats()).intoArray(y, to);
      FLOAT_VECTOR.cast(b.reinterpretAsFloats()).intoArray(y, to + yRow);
      FLOAT_VECTOR.cast(c.reinterpretAsFloats()).intoArray(y, to + 2 * yRow);
      FLOAT_VECTOR.cast(d.reinterpretAsFloats()).intoArray(y, to + 3 * yRow);
    }
  }

  private static VectorShuffle<Integer> swap(int bits) {
    return VectorShuffle.fromOp(INTS, lane -> lane ^ bits);
  }
}
