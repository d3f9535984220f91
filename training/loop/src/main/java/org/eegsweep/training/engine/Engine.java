package org.eegsweep.training.engine;

import java.util.List;
import java.util.Optional;
import org.eegsweep.training.Optimizer;
import org.eegsweep.zoo.graph.Graph;

/** Turns graphs into models that train. Engines are found by {@link java.util.ServiceLoader}. */
public interface Engine {
  /** Its name after {@code --engine}. */
  String name();

  /** Why it cannot run in this process, if it cannot. This loads its native libraries. */
  Optional<String> obstacle();

  /** Its version and the instructions that it uses here, for a result's provenance. */
  String description();

  /** Where it trains, for a result's provenance. */
  default String device() {
    return "cpu";
  }

  /** What a user should know once, such as a missing flag that costs speed. */
  List<String> warnings();

  /** A model of exactly this graph. Its weights are still to be loaded. */
  Model compile(Graph graph, Optimizer optimizer);
}
