package org.eegsweep.simd;

import java.util.Arrays;

/**
 * The passes of softmax attention over its scores, {@code [keys, width]}, where a column is one
 * query. The width is whole vectors. A dropout's mask is kept as bits, {@code [⌈keys/32⌉, width]},
 * since that is cheaper than hashing it again. The scores come multiplied by {@link #SCALE}, which
 * saves the exponential a product. This class is the scalar implementation.
 */
public class AttentionWeights {
  /** log₂ e. */
  public static final float SCALE = Exponentials.LOG2_E;

  AttentionWeights() {}

  /**
   * Sets the bits of the weights that {@link Elementwise#drop} keeps. The index of a weight is
   * {@code first + key·queries + columns[column]}.
   */
  public void mask(
      int keys,
      int[] columns,
      int queries,
      double rate,
      long key,
      int first,
      int[] bits,
      int bitsAt) {
    int width = columns.length;
    Arrays.fill(bits, bitsAt, bitsAt + (keys + 31) / 32 * width, 0);
    for (int row = 0; row < keys; row++) {
      for (int j = 0; j < width; j++) {
        if (Elementwise.hash(key, first + row * queries + columns[j])
            >= Elementwise.threshold(rate)) {
          bits[bitsAt + row / 32 * width + j] |= Integer.MIN_VALUE >>> (row % 32);
        }
      }
    }
  }

  /** Writes each column's largest score to y. */
  public void maxima(int keys, int width, float[] scores, float[] y, int yAt) {
    for (int j = 0; j < width; j++) {
      float max = Float.NEGATIVE_INFINITY;
      for (int i = j; i < keys * width; i += width) {
        max = scores[i] > max ? scores[i] : max;
      }
      y[yAt + j] = max;
    }
  }

  /**
   * Replaces each score by its weight, 2^(score − maximum), or by 0 where the mask drops it. {@code
   * kept} has the columns' maxima, and gets their sums of all weights after those.
   */
  public void weigh(
      int keys, int width, float[] scores, float[] kept, int keptAt, int[] bits, int bitsAt) {
    for (int j = 0; j < width; j++) {
      float sum = 0;
      for (int row = 0, i = j; row < keys; row++, i += width) {
        float weight = Exponentials.decay(Exponentials.LN2 * (kept[keptAt + j] - scores[i]));
        sum += weight;
        scores[i] = (bits[bitsAt + row / 32 * width + j] << (row % 32)) < 0 ? weight : 0;
      }
      kept[keptAt + width + j] = sum;
    }
  }

  /**
   * The backward pass. Replaces each score by its result in {@link #weigh}. Replaces g, the
   * gradient of those results, by that of the unscaled scores: result·g + weight·offset, with an
   * offset for each column.
   */
  public void differentiate(
      int keys,
      int width,
      float[] scores,
      float[] kept,
      int keptAt,
      int[] bits,
      int bitsAt,
      float[] offsets,
      int offsetsAt,
      float[] g) {
    for (int j = 0; j < width; j++) {
      for (int row = 0, i = j; row < keys; row++, i += width) {
        float weight = Exponentials.decay(Exponentials.LN2 * (kept[keptAt + j] - scores[i]));
        scores[i] = (bits[bitsAt + row / 32 * width + j] << (row % 32)) < 0 ? weight : 0;
        g[i] = scores[i] * g[i] + weight * offsets[offsetsAt + j];
      }
    }
  }

  /**
   * As {@link #differentiate}, on transposed matrices, {@code [queries, keyWidth]}, whose width is
   * whole vectors too.
   */
  public void differentiateTransposed(
      int queries,
      int width,
      int keyWidth,
      float[] scores,
      float[] kept,
      int keptAt,
      int[] bits,
      int bitsAt,
      float[] offsets,
      float[] g) {
    for (int query = 0; query < queries; query++) {
      for (int key = 0, i = query * keyWidth; key < keyWidth; key++, i++) {
        float depth = Math.abs(kept[keptAt + query] - scores[i]);
        float weight = Exponentials.decay(Exponentials.LN2 * depth);
        scores[i] = (bits[bitsAt + key / 32 * width + query] << (key % 32)) < 0 ? weight : 0;
        g[i] = scores[i] * g[i] + weight * offsets[query];
      }
    }
  }
}
