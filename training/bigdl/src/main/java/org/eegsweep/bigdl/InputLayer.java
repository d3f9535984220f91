package org.eegsweep.bigdl;

import java.util.List;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;

/** One of the examples' inputs. */
final class InputLayer extends NodeLayer {
  private final int start;
  private final int size;

  InputLayer(Node node, Op.Input op, Signature signature) {
    super(node);
    this.start = signature.inputs().stream().limit(op.index()).mapToInt(Shape::size).sum();
    this.size = node.shape().size();
  }

  /** Copies its part of each example into one tensor. */
  void gather(List<float[]> signals) {
    result().resize(signals.size());
    for (int i = 0; i < signals.size(); i++) {
      System.arraycopy(signals.get(i), start, result().values(), i * size, size);
    }
  }
}
