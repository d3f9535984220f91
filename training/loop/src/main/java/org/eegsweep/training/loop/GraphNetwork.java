package org.eegsweep.training.loop;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Model;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.graph.Weight;

/** A network that is written as a graph. */
record GraphNetwork(Graph graph) implements Trainable {
  @Override
  public Signature signature() {
    return graph.signature();
  }

  @Override
  public Model compile(Engine engine, Optimizer optimizer) {
    return engine.compile(graph.rewritten(), optimizer);
  }

  @Override
  public Map<String, float[]> initial(long seed) {
    return graph.initial(seed);
  }

  @Override
  public Map<String, List<Integer>> shapes() {
    return graph.weights().stream()
        .collect(Collectors.toMap(Weight::name, weight -> weight.shape().sizes()));
  }

  @Override
  public boolean hasPenalty() {
    return graph.penalty().isPresent();
  }

  @Override
  public Map<String, String> scalars() {
    return LearnedScalars.of(graph);
  }
}
