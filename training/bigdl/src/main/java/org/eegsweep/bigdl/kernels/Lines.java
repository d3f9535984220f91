package org.eegsweep.bigdl.kernels;

import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;

/**
 * A pooled tensor as {@code [lines, length, inner]}, which becomes {@code [lines, outputs, inner]}.
 */
record Lines(int lines, int length, int outputs, int inner) {
  static Lines of(Node node, Op.Pool pool) {
    Shape in = node.operand(0).shape();
    return new Lines(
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
