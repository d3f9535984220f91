package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.simd.RunFilters.RUN;

/** A 1×1 conv from one example's wide channels, in bundles, to its narrow channels, in rows. */
final class BundleProjection {
  /** So many runs are transposed while they are in cache. */
  private static final int STRIP = 2048 / (RUN * LANES);

  private final BundleLayout narrow;
  private final int runs;
  private final BundleMix mix;
  private final float[] strip = new float[(STRIP * RUN + 2) * LANES];

  /** The wide bundles have so many runs each, and follow one another. */
  BundleProjection(int wide, int narrow, int runs) {
    this.narrow = new BundleLayout(narrow);
    this.runs = runs;
    this.mix = new BundleMix(wide, narrow, runs * RUN);
  }

  /**
   * Takes the weights: that from wide channel c to narrow channel i is {@code w[i·row + c·step]}.
   */
  void load(float[] w, int row, int step) {
    mix.load(w, row, step);
  }

  void apply(float[] bundles, int at, float[] rows, int pitch) {
    for (int run = 0; run < runs; run += STRIP) {
      int n = Math.min(STRIP, runs - run);
      for (int b = 0; b < narrow.count(); b++) {
        mix.apply(b, n * RUN, bundles, at + run * RUN * LANES, strip, 0);
        narrow.unpack(b, n * RUN, strip, 0, rows, run * RUN, pitch);
      }
    }
  }
}
