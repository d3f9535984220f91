package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;

import java.util.Arrays;

/** Adds up one bundle's {@link PoolingBlocks} to its windows, and takes their gradient back. */
final class PooledWindows {
  private final PoolingBlocks blocks;
  private final float[] blockSums;

  /** A window at every block, of which the stride keeps those at the {@link #starts}. */
  private final float[] windows;

  private final int[] starts;
  private final float[] gradient;

  /** The gradient of the {@link #windows}, which stays zero between the starts. */
  private final float[] toWindows;

  PooledWindows(PoolingBlocks blocks) {
    this.blocks = blocks;
    this.blockSums = new float[blocks.count() * LANES];
    this.windows = new float[blocks.starts() * LANES];
    this.starts = SimdRoutines.rows(blocks.outputs(), blocks.inStride() * LANES);
    this.gradient = new float[blocks.outputs() * LANES];
    this.toWindows = blocks.inStride() == 1 ? gradient : new float[windows.length];
  }

  /** Whether each block is a window, so that nothing is left to add up. */
  boolean areBlocks() {
    return blocks.inWindow() == 1 && blocks.inStride() == 1;
  }

  /** Where the caller puts the blocks, before {@link #addUp}. */
  float[] blockSums() {
    return blockSums;
  }

  void addUp(float[] y, int yAt) {
    float[] sums = blockSums;
    for (int b = 1; b < blocks.inWindow(); b++) {
      MAPS.plus(windows.length, sums, 0, blockSums, b * LANES, windows, 0);
      sums = windows;
    }
    MOVES.gather(LANES, starts, sums, 0, y, yAt);
  }

  /** Where the caller puts the windows' gradient, before {@link #blockGradient}. */
  float[] gradient() {
    return gradient;
  }

  float[] blockGradient() {
    if (blocks.inStride() > 1) {
      MOVES.scatter(LANES, starts, gradient, 0, toWindows, 0);
    }
    if (blocks.inWindow() == 1) {
      return toWindows;
    }
    Arrays.fill(blockSums, 0);
    for (int at = 0; at < blocks.inWindow() * LANES; at += LANES) {
      MAPS.plus(toWindows.length, toWindows, 0, blockSums, at, blockSums, at);
    }
    return blockSums;
  }
}
