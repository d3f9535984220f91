package org.eegsweep.bigdl;

import com.intel.analytics.bigdl.dllib.nn.tf.WithoutInput;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * A tensor that is not trained: a constant, or a running statistic that a kernel updates in place.
 */
final class ConstantLayer extends NodeLayer implements WithoutInput {
  ConstantLayer(Node node) {
    super(node);
    result().resize(1);
    if (node.op() instanceof Op.Fixed fixed) {
      System.arraycopy(fixed.values(), 0, result().values(), 0, fixed.values().length);
    }
  }
}
