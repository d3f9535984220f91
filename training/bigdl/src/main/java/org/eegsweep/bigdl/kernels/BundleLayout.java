package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;

/**
 * Converts between rows, {@code [series, steps]}, and bundles of interleaved series (see {@link
 * org.eegsweep.simd.BundleFilters}).
 */
record BundleLayout(int series) {
  int count() {
    return SimdRoutines.wholeVectors(series) / LANES;
  }

  /**
   * Interleaves one bundle's rows, writing one time step every {@code stride} vectors. Unused lanes
   * are left unchanged.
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

  /** The reverse of {@link #pack}. */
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
