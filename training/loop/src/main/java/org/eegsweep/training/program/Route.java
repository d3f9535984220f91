package org.eegsweep.training.program;

import org.eegsweep.training.engine.Engines;

/** How an engine runs a stored program. */
public enum Route {
  /** As graphs, with the rewrites, on any engine. */
  GRAPH,
  /** Operator by operator, on libtorch. */
  OPERATORS;

  /** The name of the engine for this route, given the user's choice. */
  public String engine(String chosen) {
    return this == OPERATORS && chosen.equalsIgnoreCase(Engines.AUTO) ? Engines.TORCH : chosen;
  }
}
