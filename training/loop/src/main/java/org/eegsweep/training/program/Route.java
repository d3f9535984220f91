package org.eegsweep.training.program;

import org.eegsweep.training.engine.Engines;
import org.eegsweep.zoo.graph.Width;
import org.eegsweep.zoo.lowering.Lowered;

/** How an engine runs a stored program. */
public enum Route {
  /** As graphs, with the rewrites, on any engine. */
  GRAPH,
  /** Operator by operator, on libtorch. */
  OPERATORS;

  /** The faster route on a CPU. It follows from the shapes alone, so every run takes the same. */
  public static Route fastest(Lowered lowered) {
    return lowered instanceof Lowered.Graphs graphs && !Width.isWide(graphs.modes().training())
        ? GRAPH
        : OPERATORS;
  }

  /** The name of the engine for this route, given the user's choice. */
  public String engine(String chosen) {
    return this == OPERATORS && chosen.equalsIgnoreCase(Engines.AUTO) ? Engines.TORCH : chosen;
  }
}
