package org.eegsweep.bigdl.kernels;

import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;

/**
 * A pooled tensor as {@code [lines, length, inner]}, which becomes {@code [lines, outputs, inner]}.
 */
record PooledAxis(int lines, int length, int outputs, int inner) {
  static PooledAxis of(Node node, Op.Pool pool) {
    Shape in = node.operand(0).shape();
    return new PooledAxis(
        in.before(pool.axis()),
        in.size(pool.axis()),
        node.shape().size(pool.axis()),
        in.after(pool.axis()));
  }

  int input(int line, int step) {
    return (line * length + step) * inner;
  }

  int output(int line, int step) {
    return (line * outputs + step) * inner;
  }
}
