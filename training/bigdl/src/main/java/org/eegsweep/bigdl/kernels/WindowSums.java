package org.eegsweep.bigdl.kernels;

import java.util.Arrays;
import org.eegsweep.simd.Simd;
import org.eegsweep.simd.Sums;
import org.eegsweep.zoo.graph.Op;

/**
 * Scaled sums of windows along one row. Overlapping windows share blocks, as long as the greatest
 * common divisor of their size and stride, so each value is read once.
 */
final class WindowSums {
  private final Sums sums = Simd.sums();
  private final int length;
  private final int outputs;
  private final int block;
  private final int blocksInWindow;
  private final int blocksInStride;
  private final float scale;
  private final float[] blocks;

  WindowSums(Op.Pool pool, int length) {
    this.length = length;
    this.outputs = (length - pool.size()) / pool.stride() + 1;
    this.block = Runs.gcd(pool.size(), pool.stride());
    this.blocksInWindow = pool.size() / block;
    this.blocksInStride = pool.stride() / block;
    this.scale = pool.reduction() == Op.Reduction.MEAN ? 1f / pool.size() : 1;
    this.blocks = new float[(outputs - 1) * blocksInStride + blocksInWindow];
  }

  void sum(float[] x, int xAt, float[] y, int yAt) {
    if (block >= 32) {
      for (int b = 0; b < blocks.length; b++) {
        blocks[b] = sums.sum(block, x, xAt + b * block);
      }
    } else {
      Arrays.fill(blocks, 0);
      for (int i = 0; i < block; i++) {
        for (int b = 0; b < blocks.length; b++) {
          blocks[b] += x[xAt + b * block + i];
        }
      }
    }
    for (int o = 0; o < outputs; o++) {
      float sum = 0;
      for (int b = 0; b < blocksInWindow; b++) {
        sum += blocks[o * blocksInStride + b];
      }
      y[yAt + o] = sum * scale;
    }
  }

  /** The gradient of the row, from that of its sums. */
  void spread(float[] g, int gAt, float[] y, int yAt) {
    Arrays.fill(blocks, 0);
    for (int b = 0; b < blocksInWindow; b++) {
      for (int o = 0; o < outputs; o++) {
        blocks[o * blocksInStride + b] += g[gAt + o] * scale;
      }
    }
    for (int b = 0; b < blocks.length; b++) {
      Arrays.fill(y, yAt + b * block, yAt + (b + 1) * block, blocks[b]);
    }
    Arrays.fill(y, yAt + blocks.length * block, yAt + length, 0);
  }
}
