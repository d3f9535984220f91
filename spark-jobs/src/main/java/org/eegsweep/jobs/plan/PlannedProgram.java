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
 * @param fastest the route that is tried first
 */
public record PlannedProgram(
    String id,
    String name,
    Origin origin,
    Optional<String> obstacle,
    Route fastest,
    List<String> notes) {
  /** The routes that the user's choice of engine allows, the fastest first. */
  public List<Route> routes(String engine) {
    if (obstacle.isPresent()) {
      return List.of(Route.OPERATORS);
    } else if (engine.equalsIgnoreCase(Engines.BIGDL)) {
      return List.of(Route.GRAPH);
    }
    return fastest == Route.GRAPH
        ? List.of(Route.GRAPH, Route.OPERATORS)
        : List.of(Route.OPERATORS, Route.GRAPH);
  }

  /**
   * A sentence on why the program runs on the torch engine. The launcher looks for these words in a
   * plan.
   */
  public Optional<String> whyTorch(String engine) {
    if (routes(engine).get(0) == Route.GRAPH) {
      return Optional.empty();
    }
    return Optional.of(
        obstacle
            .map(
                operator -> "%s needs the torch engine: bigdl has no %s.".formatted(name, operator))
            .orElse(
                name
                    + " is faster on the torch engine: most of its step is large matrix products."));
  }

  /** Refuses an engine that cannot run the program. */
  public void checkEngine(String engine) {
    if (obstacle.isPresent() && engine.equalsIgnoreCase(Engines.BIGDL)) {
      throw new BadInput(
          "Cannot use --engine bigdl. " + whyTorch(engine).orElseThrow() + " Use --engine auto.");
    }
  }
}
