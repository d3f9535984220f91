package org.eegsweep.simd;

import java.util.Arrays;

/**
 * Batch norm, ELU and sums over blocks of steps, in one pass over a bundle (see {@link
 * BundleFilters}), in scalar loops. The normalised value is z = scale·x + shift. {@code constants}
 * is a bundle of {@link #CONSTANTS} steps, indexed by this class's constants.
 */
public class PooledElu {
  public static final int SCALE = 0;
  public static final int SHIFT = 1;

  /** A value near the mean. Sums are centred on it, so that a large mean costs no precision. */
  public static final int CENTRE = 2;

  /** The gradient that flows through the batch's statistics is tilt·x + offset. */
  public static final int TILT = 3;

  public static final int OFFSET = 4;
  public static final int CONSTANTS = 5;

  private final int lanes;

  PooledElu(int lanes) {
    this.lanes = lanes;
  }

  /** Writes to y's two steps the sums of x − centre and of its square, over n steps. */
  public void moments(int n, float[] constants, int cAt, float[] x, int xAt, float[] y) {
    Arrays.fill(y, 0, 2 * lanes, 0);
    for (int i = 0; i < n * lanes; i++) {
      float centred = x[xAt + i] - constants[cAt + CENTRE * lanes + i % lanes];
      y[i % lanes] += centred;
      y[lanes + i % lanes] += centred * centred;
    }
  }

  /**
   * Writes each block's sum of weight·ELU(z) to y. Writes to {@code slopes} each block's sum of
   * ELU's derivative, and then each block's sum of derivative·(x − centre). From these the backward
   * pass gets the batch's sums without another pass over x.
   */
  public void pool(
      int blocks,
      int block,
      float weight,
      float[] constants,
      int cAt,
      float[] x,
      int xAt,
      float[] y,
      int yAt,
      float[] slopes,
      int slopesAt) {
    Arrays.fill(y, yAt, yAt + blocks * lanes, 0);
    Arrays.fill(slopes, slopesAt, slopesAt + 2 * blocks * lanes, 0);
    for (int i = 0; i < blocks * block * lanes; i++) {
      int lane = cAt + i % lanes;
      int to = i / lanes / block * lanes + i % lanes;
      float normal = constants[lane + SCALE * lanes] * x[xAt + i] + constants[lane + SHIFT * lanes];
      float rise = slope(normal);
      y[yAt + to] += weight * (normal > 0 ? normal : rise - 1);
      slopes[slopesAt + to] += rise;
      slopes[slopesAt + blocks * lanes + to] +=
          rise * (x[xAt + i] - constants[lane + CENTRE * lanes]);
    }
  }

  /**
   * Starts the backward pass from g, the gradient of {@link #pool}'s blocks. Writes weight·scale·g
   * to y, for {@link #unpool}. Writes to the two steps of {@code sums} the sum of z's gradient, and
   * of that gradient times (x − centre).
   */
  public void weigh(
      int blocks,
      float weight,
      float[] constants,
      int cAt,
      float[] g,
      float[] slopes,
      int slopesAt,
      float[] y,
      int yAt,
      float[] sums) {
    Arrays.fill(sums, 0, 2 * lanes, 0);
    for (int i = 0; i < blocks * lanes; i++) {
      float gradient = weight * g[i];
      sums[i % lanes] += gradient * slopes[slopesAt + i];
      sums[lanes + i % lanes] += gradient * slopes[slopesAt + blocks * lanes + i];
      y[yAt + i] = gradient * constants[cAt + SCALE * lanes + i % lanes];
    }
  }

  /**
   * Writes the gradient of x to y, given the blocks g that {@link #weigh} wrote. {@code blocks} has
   * an entry for each step of x: where its block lies in g. One flat loop over such a table is half
   * as fast again as a loop for each block.
   */
  public void unpool(
      int[] blocks,
      float[] constants,
      int cAt,
      float[] x,
      int xAt,
      float[] g,
      int gAt,
      float[] y,
      int yAt) {
    for (int i = 0; i < blocks.length * lanes; i++) {
      int lane = cAt + i % lanes;
      float normal = constants[lane + SCALE * lanes] * x[xAt + i] + constants[lane + SHIFT * lanes];
      float direct = g[gAt + blocks[i / lanes] + i % lanes] * slope(normal);
      y[yAt + i] =
          direct + constants[lane + TILT * lanes] * x[xAt + i] + constants[lane + OFFSET * lanes];
    }
  }

  private static float slope(float normal) {
    return Exponentials.decay(Math.max(-normal, 0));
  }
}
