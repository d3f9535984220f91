package org.eegsweep.jobs.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eegsweep.jobs.workspace.Hashes;

/**
 * The estimated training cost of some plans. A cell that several variants or sweeps share counts
 * once.
 */
public record CostEstimate(long cells, double coreHours) {
  /** The median throughput on one core of the networks in docs/performance.md. */
  private static final double OPERATIONS_A_SECOND = 40e9;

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
    double operations = costs.values().stream().mapToDouble(cost -> cost).sum();
    return new CostEstimate(costs.size(), operations / OPERATIONS_A_SECOND / 3600);
  }

  private static String stamps(PlannedData dataset, List<String> subjects) {
    return Hashes.id(
        subjects.stream()
            .flatMap(subject -> dataset.survey().sourcesOf(subject).stream())
            .map(source -> source.identity() + source.layout() + dataset.data().stamp(source))
            .toList());
  }
}
