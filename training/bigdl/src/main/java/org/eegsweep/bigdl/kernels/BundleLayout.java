package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;

/**
 * Moves between rows, {@code [series, steps]}, and bundles of interleaved series (see {@link
 * Series}).
 */
record BundleLayout(int series) {
  int count() {
    return SimdRoutines.wholeVectors(series) / LANES;
  }

  /**
   * Interleaves one bundle's rows, a step every {@code stride} vectors. Spare lanes are left alone.
   */
  void pack(int bundle, int steps, float[] rows, int rowsAt, float[] to, int toAt, int stride) {
    MOVES.transpose(
        size(bundle),
        steps,
        rows,
        rowsAt + bundle * LANES * steps,
        steps,
        to,
        toAt,
        stride * LANES);
  }

  /** The reverse. */
  void unpack(
      int bundle, int steps, float[] from, int fromAt, int stride, float[] rows, int rowsAt) {
    MOVES.transpose(
        steps,
        size(bundle),
        from,
        fromAt,
        stride * LANES,
        rows,
        rowsAt + bundle * LANES * steps,
        steps);
  }

  private int size(int bundle) {
    return Math.min(LANES, series - bundle * LANES);
  }
}
