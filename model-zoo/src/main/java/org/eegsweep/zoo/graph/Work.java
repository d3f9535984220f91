package org.eegsweep.zoo.graph;

/** Estimates the floating-point operations of a training step. */
final class Work {
  private Work() {}

  /**
   * A node's operations for one example, forward and backward. Only matrix products and
   * convolutions are counted exactly.
   */
  static long flops(Node node) {
    long outputs = node.shape().size();
    Op op = node.op();
    if (op instanceof Op.MixFilter || op instanceof Op.PooledStem) {
      Node x = node.operand(0);
      return (long) node.channels()
          * x.length()
          * (4L * x.channels() + 6L * node.operand(2).length());
    } else if (op instanceof Op.Convolve || op instanceof Op.Linear || op instanceof Op.MatMul) {
      int depth =
          op instanceof Op.MatMul ? node.operand(0).length() : node.operand(1).shape().after(0);
      int passes = 1 + (node.operand(0).learns() ? 1 : 0) + (node.operand(1).learns() ? 1 : 0);
      return 2 * outputs * depth * passes;
    } else if (op instanceof Op.InvertedBottleneck) {
      long weights =
          (long) node.operand(1).shape().size()
              + node.operand(6).shape().size()
              + node.operand(7).shape().size();
      return 6 * weights * node.shape().after(0);
    } else if (op instanceof Op.GaussianMix) {
      return 12 * outputs * node.length();
    } else if (op instanceof Op.Attend) {
      long weights = outputs / node.length() * node.operand(1).length();
      return weights * (6L * (node.operand(0).length() + node.length()) + 6);
    } else if (op instanceof Op.Reshape || node.operands().isEmpty()) {
      return 0;
    }
    int each = op instanceof Op.BatchNorm || op instanceof Op.LayerNorm ? 12 : 3;
    return each * Math.max(outputs, node.operand(0).shape().size());
  }
}
