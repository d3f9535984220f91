package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;

import org.eegsweep.zoo.graph.Node;

/**
 * Chooses a conv's {@link ConvLayout}, by estimates of the cycles that one example takes in a
 * training step. The choice depends on the shapes and the batch's size alone, so every run adds in
 * the same order.
 */
record LayoutChoice(double endToEnd, double interleaved) {
  // The cycles for a vector of a product's terms, and for one value that is copied in a run, copied
  // by itself, or transposed.
  private static final double TERM = 0.7;
  private static final double IN_RUN = 0.4;
  private static final double ALONE = 3;
  private static final double TRANSPOSED = 1.2;

  /** Limits the memory of an interleaved chunk's input or output. */
  private static final int MOST_FLOATS = 1 << 21;

  static LayoutChoice of(Node node, int groups, ConvGrid grid) {
    Node x = node.operand(0);
    double lines = Math.max((double) x.channels() * grid.phases(), node.channels()) / groups;
    if (!node.batched()
        || LANES == 1
        || node.length() == 1
        || lines * grid.pitch() * LANES > MOST_FLOATS) {
      return new LayoutChoice(0, 1);
    }
    double column = TERM * (x.learns() ? 3 : 2) * node.operand(1).shape().size() / LANES;
    double inputs = (double) x.shape().size() * (x.learns() ? 2 : 1);
    double outputs = 2.0 * node.shape().size();
    boolean strided = GridConv.keepsLines(grid);
    inputs += strided ? 0 : x.shape().size();
    int columns = ConvLayout.endToEnd(grid, 2).chunk() > 1 ? grid.pitch() : grid.lastOutput() + 1;
    return new LayoutChoice(
        column * columns + inputs * (strided ? ALONE : IN_RUN) + outputs * IN_RUN,
        column * grid.outputs().length + (inputs + outputs) * TRANSPOSED);
  }

  /** Interleaved examples fill up whole vectors, which costs a small batch too much. */
  boolean interleaves(int examples) {
    return interleaved * SimdRoutines.wholeVectors(examples) < endToEnd * examples;
  }
}
