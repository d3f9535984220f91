package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;

/**
 * Converts between one example's rows, {@code [series, steps]}, and bundles of interleaved series
 * (see {@link org.eegsweep.simd.BundleFilters}).
 */
record BundleLayout(int series) {
  int count() {
    return SimdRoutines.wholeVectors(series) / LANES;
  }

  /** Interleaves one bundle's rows. Unused lanes are left unchanged. */
  void pack(int bundle, int steps, float[] rows, float[] to, int toAt) {
    MOVES.transpose(size(bundle), steps, rows, bundle * LANES * steps, steps, to, toAt, LANES);
  }

  /** The reverse of {@link #pack}, into rows that are {@code pitch} apart. */
  void unpack(
      int bundle, int steps, float[] from, int fromAt, float[] rows, int rowsAt, int pitch) {
    int at = rowsAt + bundle * LANES * pitch;
    MOVES.transpose(steps, size(bundle), from, fromAt, LANES, rows, at, pitch);
  }

  /** The number of a bundle's lanes that hold a series. */
  int size(int bundle) {
    return Math.min(LANES, series - bundle * LANES);
  }
}
