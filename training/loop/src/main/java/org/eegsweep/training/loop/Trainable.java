package org.eegsweep.training.loop;

import java.util.List;
import java.util.Map;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Model;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;

/** A network, as far as the training loop needs to know it. */
public interface Trainable {
  /** A graph without rewrites. The loop trains the rewritten graph. */
  static Trainable of(Graph graph) {
    return new GraphNetwork(graph);
  }

  Signature signature();

  /** The caller must load the model's weights, and close it. */
  Model compile(Engine engine, Optimizer optimizer);

  /** Every stored tensor's initial values, by name. */
  Map<String, float[]> initial(long seed);

  /** Every stored tensor's shape, by name. */
  Map<String, List<Integer>> shapes();

  default boolean hasPenalty() {
    return false;
  }

  /** The weights of one value that are logged after each epoch, by the name of their curve. */
  default Map<String, String> scalars() {
    return Map.of();
  }
}
