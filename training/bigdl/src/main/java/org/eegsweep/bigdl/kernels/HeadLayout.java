package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** Moves a view's heads into the lanes of {@link HeadBundles}, and back, a bundle after another. */
final class HeadLayout {
  private final HeadView view;

  /** The number of values of an example. */
  private final int size;

  /**
   * For each head, and each step of its bundle: where the step lies in {@link #transposed}. Padding
   * lies in the spare step at the end.
   */
  private final int[][] places;

  /** The examples of a group, one in each lane. */
  private float[] transposed = new float[0];

  /** {@code step} gives the step of a bundle, which has so many, for a head's step and feature. */
  HeadLayout(HeadView view, int steps, IntBinaryOperator step) {
    this.view = view;
    this.size = view.stored().shape().size();
    this.places = new int[view.starts().length][steps];
    for (int head = 0; head < places.length; head++) {
      Arrays.fill(places[head], Math.multiplyExact(size, LANES));
      for (int s = 0; s < view.steps(); s++) {
        for (int f = 0; f < view.features(); f++) {
          places[head][step.applyAsInt(s, f)] = view.index(head, s, f) * LANES;
        }
      }
    }
  }

  /** Writes the view's values times a factor. Lanes past the last head keep stale values. */
  void pack(HeadBundles bundles, int bundle, float factor, float[] x, float[] y) {
    int first = bundles.head(bundle, 0);
    float scale = factor * view.scale();
    if (!bundles.grouped(bundle)) {
      for (int lane = 0; lane < bundles.lanes(bundle); lane++) {
        packLane(first + lane, lane, scale, x, y);
      }
      return;
    }
    if (first % places.length == 0) {
      MOVES.transpose(LANES, size, x, start(first), size, transposed(), 0, LANES);
      Arrays.fill(transposed, size * LANES, transposed.length, 0);
    }
    MOVES.gather(LANES, places[first % places.length], transposed, 0, y, 0);
    rescale(scale, y);
  }

  /** The transpose of {@link #pack}. It may overwrite x, unless the factor and the scale are 1. */
  void unpack(HeadBundles bundles, int bundle, float factor, float[] x, float[] y) {
    int first = bundles.head(bundle, 0);
    rescale(factor * view.scale(), x);
    if (!bundles.grouped(bundle)) {
      for (int lane = 0; lane < bundles.lanes(bundle); lane++) {
        unpackLane(first + lane, lane, x, y);
      }
      return;
    }
    MOVES.scatter(LANES, places[first % places.length], x, 0, transposed(), 0);
    if ((first + 1) % places.length == 0) {
      MOVES.transpose(size, LANES, transposed, 0, LANES, y, start(first), size);
    }
  }

  private void packLane(int head, int lane, float scale, float[] x, float[] y) {
    int[] steps = places[head % places.length];
    for (int i = 0, start = start(head); i < steps.length; i++) {
      if (steps[i] < size * LANES) {
        y[i * LANES + lane] = scale * x[start + steps[i] / LANES];
      }
    }
  }

  private void unpackLane(int head, int lane, float[] x, float[] y) {
    int[] steps = places[head % places.length];
    for (int i = 0, start = start(head); i < steps.length; i++) {
      if (steps[i] < size * LANES) {
        y[start + steps[i] / LANES] = x[i * LANES + lane];
      }
    }
  }

  /** Where a head's example starts in the batch. */
  private int start(int head) {
    return head / places.length * size;
  }

  private float[] transposed() {
    if (transposed.length == 0) {
      transposed = new float[(size + 1) * LANES];
    }
    return transposed;
  }

  private static void rescale(float scale, float[] bundle) {
    if (scale != 1) {
      MAPS.affine(bundle.length, scale, 0, bundle, 0, bundle, 0);
    }
  }
}
