package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.ATTENTION;

import java.util.Arrays;
import java.util.Optional;
import org.eegsweep.core.Draws;
import org.eegsweep.zoo.graph.Op;

/**
 * The dropout masks of fused attention, as bits, for each tile of scores that a kernel computes.
 * Without dropout, all tiles share one mask that keeps every weight.
 */
final class AttentionMasks {
  private final Optional<Op.Dropout> dropout;
  private final int queries;
  private final int keys;
  private final int size;
  private Optional<Long> key = Optional.empty();
  private int[] bits = new int[0];

  /**
   * A weight's index is {@code (head·keys + key)·queries + query}, whatever the vector width.
   *
   * @param width the number of a tile's columns
   */
  AttentionMasks(Op.Attend op, int queries, int keys, int width) {
    this.dropout = op.dropout();
    this.queries = queries;
    this.keys = keys;
    this.size = (keys + Integer.SIZE - 1) / Integer.SIZE * width;
  }

  /** Starts a forward pass. */
  void begin(KernelCall call, int tiles) {
    key = dropout.flatMap(op -> call.step().noise().at(op.site())).map(Draws::bits);
    int length = key.isPresent() ? Math.multiplyExact(tiles, size) : size;
    if (bits.length < length) {
      bits = new int[length];
    }
    if (key.isEmpty()) {
      Arrays.fill(bits, 0, size, -1);
    }
  }

  /** Draws the mask of a tile, whose first key's weights have the indices first + columns[j]. */
  void draw(int tile, int first, int[] columns) {
    if (key.isPresent()) {
      ATTENTION.mask(keys, columns, queries, rate(), key.get(), first, bits, start(tile));
    }
  }

  int[] bits() {
    return bits;
  }

  /** Where a tile's mask lies in {@link #bits}. */
  int start(int tile) {
    return key.isPresent() ? tile * size : 0;
  }

  /** The dropout's factor on the weights that it keeps. */
  float boost() {
    return key.isPresent() ? (float) (1 / (1 - rate())) : 1;
  }

  private double rate() {
    return dropout.orElseThrow().rate();
  }
}
