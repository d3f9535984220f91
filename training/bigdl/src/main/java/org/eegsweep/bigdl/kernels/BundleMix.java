package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.RUNS;

import java.util.stream.IntStream;

/** A 1×1 conv from one example's bundles to others. */
final class BundleMix {
  private final int outputs;

  /** Where each input's first step lies. */
  private final int[] series;

  private final float[] weights;

  /** The input's bundles have so many steps each, and follow one another. */
  BundleMix(int inputs, int outputs, int steps) {
    this.outputs = outputs;
    this.series =
        IntStream.range(0, inputs).map(c -> c / LANES * steps * LANES + c % LANES).toArray();
    this.weights = new float[SimdRoutines.wholeVectors(outputs) * inputs];
  }

  /** Takes the weights: that from input c to output i is {@code w[i·row + c·step]}. */
  void load(float[] w, int row, int step) {
    for (int i = 0; i < outputs; i++) {
      for (int c = 0; c < series.length; c++) {
        weights[(i / LANES * series.length + c) * LANES + i % LANES] = w[i * row + c * step];
      }
    }
  }

  /** Writes n steps, at least {@code RunFilters.RUN}, of one of the output's bundles. */
  void apply(int bundle, int n, float[] x, int xAt, float[] y, int yAt) {
    RUNS.remix(n, series, weights, bundle * series.length * LANES, x, xAt, y, yAt);
  }
}
