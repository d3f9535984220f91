package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.Routines.LANES;

/**
 * Moves between rows, {@code [series, steps]}, and bundles of interleaved series (see {@link
 * Series}).
 */
record Bundles(int series) {
  int count() {
    return Routines.wholeVectors(series) / LANES;
  }

  /** Interleaves one bundle's rows, a step every {@code stride} vectors. Spare lanes become 0. */
  void pack(int bundle, int steps, float[] rows, int rowsAt, float[] to, int toAt, int stride) {
    int step = stride * LANES;
    for (int lane = 0; lane < LANES; lane++) {
      int row = bundle * LANES + lane;
      int from = rowsAt + row * steps;
      for (int t = 0, at = toAt + lane; t < steps; t++, at += step) {
        to[at] = row < series ? rows[from + t] : 0;
      }
    }
  }

  /** The reverse. */
  void unpack(
      int bundle, int steps, float[] from, int fromAt, int stride, float[] rows, int rowsAt) {
    int step = stride * LANES;
    for (int row = bundle * LANES; row < Math.min(series, (bundle + 1) * LANES); row++) {
      int to = rowsAt + row * steps;
      for (int t = 0, at = fromAt + row % LANES; t < steps; t++, at += step) {
        rows[to + t] = from[at];
      }
    }
  }
}
