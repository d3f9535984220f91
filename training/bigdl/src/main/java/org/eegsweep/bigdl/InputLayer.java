package org.eegsweep.bigdl;

import java.util.List;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/** One of the examples' inputs. */
final class InputLayer extends NodeLayer {
  private final int start;
  private final int size;
  private boolean wanted;

  InputLayer(Node node, Op.Input op) {
    super(node);
    this.start = op.start();
    this.size = node.shape().size();
  }

  /** Says that a layer reads it as a tensor. */
  void want() {
    wanted = true;
  }

  /** Copies its part of each example into one tensor, if any layer wants that. */
  void gather(List<float[]> signals) {
    if (!wanted) {
      return;
    }
    result().resize(signals.size());
    for (int i = 0; i < signals.size(); i++) {
      System.arraycopy(signals.get(i), start, result().values(), i * size, size);
    }
  }
}
