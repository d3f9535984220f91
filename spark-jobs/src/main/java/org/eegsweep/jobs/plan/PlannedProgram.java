package org.eegsweep.jobs.plan;

import java.util.List;
import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.program.Route;

/**
 * What a plan knows of a PyTorch module's stored program.
 *
 * @param name the class's name
 * @param origin the line of its {@code forward}
 * @param obstacle the operator that keeps it from being a graph
 */
public record PlannedProgram(
    String id, String name, Origin origin, Optional<String> obstacle, List<String> notes) {
  /** The fastest route. */
  public Route route() {
    return obstacle.isEmpty() ? Route.GRAPH : Route.OPERATORS;
  }

  /**
   * A sentence on why the program needs the torch engine. The launcher looks for these words in a
   * plan.
   */
  public Optional<String> whyTorch() {
    return obstacle.map(
        operator -> "%s needs the torch engine: bigdl has no %s.".formatted(name, operator));
  }

  /** Refuses an engine that cannot run the program. */
  public void checkEngine(String engine) {
    if (obstacle.isPresent() && engine.equalsIgnoreCase(Engines.BIGDL)) {
      throw new BadInput(
          "Cannot use --engine bigdl. " + whyTorch().orElseThrow() + " Use --engine auto.");
    }
  }
}
