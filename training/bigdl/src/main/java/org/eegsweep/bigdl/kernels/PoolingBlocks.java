package org.eegsweep.bigdl.kernels;

import org.eegsweep.zoo.graph.Op;

/**
 * Pooling windows as runs of blocks, which are as long as the greatest common divisor of the
 * windows' size and stride. Overlapping windows share blocks, so each value is read once.
 *
 * @param count the number of blocks up to the end of the last window
 */
record PoolingBlocks(int length, int count, int inWindow, int inStride, int outputs, float scale) {
  static PoolingBlocks of(Op.Pool pool, int steps) {
    int length = RunLayout.gcd(pool.size(), pool.stride());
    int outputs = (steps - pool.size()) / pool.stride() + 1;
    return new PoolingBlocks(
        length,
        ((outputs - 1) * pool.stride() + pool.size()) / length,
        pool.size() / length,
        pool.stride() / length,
        outputs,
        pool.reduction() == Op.Reduction.MEAN ? 1f / pool.size() : 1);
  }

  /** The number of blocks at which a window could start. */
  int starts() {
    return count - inWindow + 1;
  }
}
