package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.simd.HeadProducts.FEATURES;

/**
 * Moves the matrices of several heads into the lanes of a bundle, and back. The loops are scalar,
 * since a head's values need not be adjacent: they cost less than a permutation and a
 * transposition.
 *
 * @param step the distance between two steps in a bundle
 * @param feature the distance between two features in a bundle
 */
record HeadLayout(HeadView view, int step, int feature) {
  /** Places that no value maps to are not written. Lanes past the last head keep stale values. */
  void pack(int bundle, int heads, float factor, float[] x, float[] y) {
    for (int lane = 0; lane < lanes(bundle, heads); lane++) {
      int start = view.start(bundle * LANES + lane);
      copy(factor, x, start, view.step(), view.feature(), y, lane, step, feature);
    }
  }

  void unpack(int bundle, int heads, float factor, float[] x, float[] y) {
    for (int lane = 0; lane < lanes(bundle, heads); lane++) {
      int start = view.start(bundle * LANES + lane);
      copy(factor, x, lane, step, feature, y, start, view.step(), view.feature());
    }
  }

  private void copy(
      float factor,
      float[] x,
      int xAt,
      int xStep,
      int xFeature,
      float[] y,
      int yAt,
      int yStep,
      int yFeature) {
    if (view.features() == FEATURES) {
      for (int s = 0, from = xAt, to = yAt; s != view.steps(); s++, from += xStep, to += yStep) {
        y[to] = factor * x[from];
        y[to + yFeature] = factor * x[from + xFeature];
        y[to + 2 * yFeature] = factor * x[from + 2 * xFeature];
        y[to + 3 * yFeature] = factor * x[from + 3 * xFeature];
      }
      return;
    }
    for (int f = 0; f < view.features(); f++) {
      for (int s = 0; s < view.steps(); s++) {
        y[yAt + f * yFeature + s * yStep] = factor * x[xAt + f * xFeature + s * xStep];
      }
    }
  }

  private static int lanes(int bundle, int heads) {
    return Math.min(LANES, heads - bundle * LANES);
  }
}
