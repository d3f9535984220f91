package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.RUNS;
import static org.eegsweep.simd.RunFilters.RUN;

import java.util.stream.IntStream;

/** A 1×1 conv from one example's wide channels, in bundles, to its narrow channels, in rows. */
final class BundleProjection {
  /** So many runs are transposed while they are in cache. */
  private static final int STRIP = 2048 / (RUN * LANES);

  private final BundleLayout narrow;
  private final int runs;
  private final int[] series;
  private final float[] weights;
  private final float[] strip = new float[(STRIP * RUN + 2) * LANES];

  /** The wide bundles have so many runs each, and follow one another. */
  BundleProjection(int wide, int narrow, int runs) {
    this.narrow = new BundleLayout(narrow);
    this.runs = runs;
    this.series =
        IntStream.range(0, wide).map(c -> c / LANES * runs * RUN * LANES + c % LANES).toArray();
    this.weights = new float[SimdRoutines.wholeVectors(narrow) * wide];
  }

  /**
   * Takes the weights: that from wide channel c to narrow channel i is {@code w[i·row + c·step]}.
   */
  void load(float[] w, int row, int step) {
    for (int i = 0; i < narrow.series(); i++) {
      for (int c = 0; c < series.length; c++) {
        weights[(i / LANES * series.length + c) * LANES + i % LANES] = w[i * row + c * step];
      }
    }
  }

  void apply(float[] bundles, int at, float[] rows, int pitch) {
    for (int run = 0; run < runs; run += STRIP) {
      int n = Math.min(STRIP, runs - run);
      for (int b = 0; b < narrow.count(); b++) {
        RUNS.remix(
            n, series, weights, b * series.length * LANES, bundles, at + run * RUN * LANES, strip);
        narrow.unpack(b, n * RUN, strip, 0, rows, run * RUN, pitch);
      }
    }
  }
}
