package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.CURVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eegsweep.simd.Prefetch;
import org.eegsweep.simd.SymmetricMixes;

/**
 * The matrices M = exp(−α·D) of a batch's Gaussian mixes, as {@link SymmetricPanels}. The squared
 * distances D between the items of x, {@code [features, items]}, come from one Gram matrix: −‖a −
 * b‖²/2 = [a, −‖a‖²/2, 1]·[b, 1, −‖b‖²/2]. D never leaves the cache. Small Ms are stored for the
 * backward pass, and large ones are computed again.
 */
final class GaussianWeights {
  private static final int MOST_STORED = 1 << 22;

  private final SymmetricPanels panels;
  private final int n;
  private final int size;
  private final int packed;
  private final float[] rows;

  // The orders in which the right operands take the rows: for the distances, and for the pulls.
  private final int[] lastTwoSwapped;
  private final int[] halvesSwapped;

  private final int[] features;
  private final float[] minusHalf = {-0.5f};
  private final float[] squares;
  private final float[] pairs;
  private float[] stored = new float[0];
  private int pitch;
  private float alpha;

  GaussianWeights(int features, int n) {
    this.panels = new SymmetricPanels(n);
    this.n = n;
    this.size = features * n;
    this.rows = new float[2 * size + 2 * n];
    this.lastTwoSwapped =
        IntStream.range(0, features + 2)
            .map(f -> (f < features ? f : 2 * features + 1 - f) * n)
            .toArray();
    this.halvesSwapped =
        IntStream.range(0, 2 * features).map(f -> (f + features) % (2 * features) * n).toArray();
    this.features = SimdRoutines.rows(features, n);
    this.squares = new float[size];
    this.packed = panels.size();
    this.pairs = new float[packed + SymmetricMixes.BLOCK];
  }

  SymmetricPanels panels() {
    return panels;
  }

  /** Starts a forward pass over so many matrices. */
  void begin(BatchPass step, int matrices, float rate) {
    alpha = rate;
    pitch = step.training() && (long) matrices * packed <= MOST_STORED ? packed : 0;
    int room = Math.max(packed, matrices * pitch) + SymmetricMixes.BLOCK;
    if (stored.length < room) {
      stored = new float[room];
    }
  }

  /** Where the caller puts x, and for the backward pass the output's gradient g right after it. */
  float[] rows() {
    return rows;
  }

  /** The array that has the Ms. */
  float[] values() {
    return stored;
  }

  int at(int matrix) {
    return matrix * pitch;
  }

  /** Computes one M from x. Overwrites the place of g. */
  void weigh(int matrix) {
    MAPS.times(size, rows, 0, rows, 0, squares, 0);
    PRODUCTS.multiply(
        1, n, features.length, minusHalf, 0, 0, 0, squares, 0, features, rows, size, n);
    Arrays.fill(rows, size + n, size + 2 * n, 1);
    // The diagonal would be nonzero only by rounding, which a large α would amplify.
    panels.multiply(rows, lastTwoSwapped, pairs);
    CURVES.exp(packed, 2 * alpha, 0, pairs, 0, stored, at(matrix));
  }

  /** Makes one M ready for the backward pass, once x is in place and before g is. */
  void recall(int matrix) {
    if (pitch == 0) {
      weigh(matrix);
    } else {
      Prefetch.range(packed, stored, at(matrix));
    }
  }

  /**
   * Returns P = M∘(xᵀg + gᵀx), packed: D is symmetric, so its gradient is needed only summed with
   * its transpose. Let item j of the pull be Σi P·(xi − xj). Then x's gradient is g·M + 2α·pull,
   * and α's is the sum of x∘pull.
   */
  float[] pulls(int matrix) {
    panels.multiply(rows, halvesSwapped, pairs);
    MAPS.times(packed, pairs, 0, stored, at(matrix), pairs, 0);
    return pairs;
  }
}
