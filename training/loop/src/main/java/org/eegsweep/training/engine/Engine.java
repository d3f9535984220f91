package org.eegsweep.training.engine;

import java.util.List;
import java.util.Optional;
import org.eegsweep.training.Optimizer;
import org.eegsweep.zoo.graph.Graph;

/** Compiles graphs into trainable models. Engines are found by {@link java.util.ServiceLoader}. */
public interface Engine {
  /** The engine's name, as passed to {@code --engine}. */
  String name();

  /**
   * The reason why the engine cannot run in this process, if any. Loads the engine's native
   * libraries.
   */
  Optional<String> obstacle();

  /**
   * The engine's version and the instruction set that it uses on this machine, for a result's
   * provenance.
   */
  String description();

  /** The device that the engine trains on, for a result's provenance. */
  default String device() {
    return "cpu";
  }

  /**
   * How many times as fast as on the reference machine a step is here, for estimates. Loads no
   * native library.
   */
  default double relativeSpeed() {
    return 1;
  }

  /** Warnings to show the user once, such as a missing flag that costs speed. */
  List<String> warnings();

  /**
   * Compiles exactly this graph, applying no rewrites. The caller must then load the model's
   * weights.
   */
  Model compile(Graph graph, Optimizer optimizer);
}
