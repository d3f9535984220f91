package org.eegsweep.jobs.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.training.engine.Engines;

/**
 * The estimated training cost of some plans. A cell that several variants or sweeps share counts
 * once.
 */
public record CostEstimate(long cells, double referenceSeconds) {
  /** The hours on one core of this machine, whose speed the first call measures. */
  public double coreHours() {
    return referenceSeconds / Engines.relativeSpeed() / 3600;
  }

  /**
   * Estimates without reading any signal: recordings are identified by path rather than by content.
   */
  public static CostEstimate of(List<Plan> plans) {
    Map<Map.Entry<PlannedData, List<String>>, String> recordings = new HashMap<>();
    Map<List<Object>, Double> costs = new HashMap<>();
    for (Plan plan : plans) {
      for (PlannedVariant row : plan.rows()) {
        for (Cell cell : row.cells().toList()) {
          String read =
              recordings.computeIfAbsent(
                  Map.entry(row.dataset(), cell.fold().subjects()),
                  key -> stamps(key.getKey(), key.getValue()));
          costs.putIfAbsent(List.of(cell.identity(read), row.stage().stop()), cell.cost());
        }
      }
    }
    return new CostEstimate(costs.size(), costs.values().stream().mapToDouble(cost -> cost).sum());
  }

  private static String stamps(PlannedData dataset, List<String> subjects) {
    return Hashes.id(
        subjects.stream()
            .flatMap(subject -> dataset.survey().sourcesOf(subject).stream())
            .map(source -> source.identity() + source.layout() + dataset.data().stamp(source))
            .toList());
  }
}
