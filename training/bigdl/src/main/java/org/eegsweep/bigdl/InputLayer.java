package org.eegsweep.bigdl;

import org.eegsweep.training.engine.SignalList;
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

  /** Records that some layer reads this input as a tensor. */
  void want() {
    wanted = true;
  }

  /** Copies this input's part of each example into one tensor, if any layer reads that tensor. */
  void gather(SignalList signals) {
    if (!wanted) {
      return;
    }
    result().resize(signals.size());
    for (int i = 0; i < signals.size(); i++) {
      signals.read(i, start, result().values(), i * size, size);
    }
  }
}
