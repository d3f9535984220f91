package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;

import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Moves the matrices of several heads into the lanes of a bundle, and back. */
final class HeadLayout {
  private final int[] places;
  private final float[] transposed;

  /** {@code step} gives the bundle's step for a row and a column of a head's matrix. */
  HeadLayout(int rows, int columns, IntBinaryOperator step) {
    this.places =
        IntStream.range(0, rows * columns)
            .map(i -> step.applyAsInt(i / columns, i % columns) * LANES)
            .toArray();
    this.transposed = new float[places.length * LANES];
  }

  /** Steps that no value maps to are not written. Lanes past the last head get stale values. */
  void pack(int bundle, int heads, float[] x, float[] y) {
    int size = places.length;
    MOVES.transpose(
        lanes(bundle, heads), size, x, bundle * LANES * size, size, transposed, 0, LANES);
    MOVES.scatter(LANES, places, transposed, 0, y, 0);
  }

  void unpack(int bundle, int heads, float[] x, float[] y) {
    int size = places.length;
    MOVES.gather(LANES, places, x, 0, transposed, 0);
    MOVES.transpose(
        size, lanes(bundle, heads), transposed, 0, LANES, y, bundle * LANES * size, size);
  }

  private static int lanes(int bundle, int heads) {
    return Math.min(LANES, heads - bundle * LANES);
  }
}
