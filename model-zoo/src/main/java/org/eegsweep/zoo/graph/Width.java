package org.eegsweep.zoo.graph;

/**
 * Tells a wide network, whose step is mostly large matrix products, from the narrow ones that are
 * usual for EEG. A tuned BLAS is the faster on the first kind; docs/performance.md has the figures.
 */
public final class Width {
  /** The least length of each side of a large product's weights, or of attention's keys. */
  private static final int SIDE = 128;

  /** From this length on, the default engine saves work in the frequency domain. */
  private static final int LONG_KERNEL = 16;

  /** Below so many operations for an example, libtorch's costs for each operator outweigh that. */
  private static final long LEAST_FLOPS = 1_000_000_000;

  private Width() {}

  public static boolean isWide(Graph graph) {
    long large =
        graph.rewritten().nodes().stream()
            .filter(node -> node.batched() && isLargeProduct(node))
            .mapToLong(Work::flops)
            .sum();
    return large >= LEAST_FLOPS && 2 * large > graph.flops();
  }

  private static boolean isLargeProduct(Node node) {
    Op op = node.op();
    if (op instanceof Op.Convolve conv) {
      return Math.min(node.channels(), node.operand(0).channels()) / conv.groups() >= SIDE
          && node.operand(1).length() < LONG_KERNEL;
    } else if (op instanceof Op.Linear || op instanceof Op.MatMul) {
      return Math.min(node.length(), node.operand(0).length()) >= SIDE;
    }
    return op instanceof Op.Attend && node.operand(1).length() >= SIDE;
  }
}
