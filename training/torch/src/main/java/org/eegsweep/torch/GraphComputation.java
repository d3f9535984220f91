package org.eegsweep.torch;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.bytedeco.pytorch.Tensor;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/** A graph, with its constants on the device. */
final class GraphComputation implements Computation {
  private final Graph graph;

  /** The values of each constant, and the indices of each {@link Op.Take}. */
  private final Map<Node, Tensor> constants = new HashMap<>();

  GraphComputation(Graph graph, TorchDevice place, TensorScope life) {
    this.graph = graph;
    for (Node node : graph.nodes()) {
      if (node.op() instanceof Op.Fixed fixed) {
        constants.put(node, life.keep(place.put(fixed.values())));
      } else if (node.op() instanceof Op.Take take) {
        constants.put(
            node, life.keep(place.put(take.indices().stream().mapToInt(index -> index).toArray())));
      }
    }
  }

  @Override
  public Outputs run(Map<String, Tensor> weights, Tensor examples, PassMode mode, Noise noise) {
    ForwardPass forward =
        new ForwardPass(
            graph,
            node ->
                Objects.requireNonNull(
                    node.op() instanceof Op.Stored stored
                        ? weights.get(stored.weight().name())
                        : constants.get(node)),
            examples,
            mode,
            noise);
    return new Outputs(forward.of(graph.logits()), graph.penalty().map(forward::of));
  }
}
