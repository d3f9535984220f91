package org.eegsweep.bigdl.kernels;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;

/**
 * The kernels of one model. Equal layers share a kernel if it is {@link Kernel#shareable}, so its
 * scratch space is still in cache when the next of them runs.
 */
public final class KernelPool {
  private record Operand(Shape shape, boolean batched, boolean learns) {}

  private record Layer(Op op, List<Operand> operands) {}

  private final Map<Layer, Kernel> shared = new HashMap<>();

  /** Returns a node's kernel, or an equal one that the model has already. */
  public Kernel share(Node node, Kernel kernel) {
    if (!kernel.shareable()) {
      return kernel;
    }
    List<Operand> operands =
        node.operands().stream().map(o -> new Operand(o.shape(), o.batched(), o.learns())).toList();
    return shared.computeIfAbsent(new Layer(node.op(), operands), layer -> kernel);
  }
}
