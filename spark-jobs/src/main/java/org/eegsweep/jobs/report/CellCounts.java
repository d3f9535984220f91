package org.eegsweep.jobs.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.workspace.StoredResult;

/** How many of some cells are in each state. */
public record CellCounts(long finished, long failed, long pending) {
  /** Counts the cells of several sweeps, each cell once. */
  public static CellCounts ofDistinct(List<CellIndex> sweeps) {
    Map<String, Optional<StoredResult>> cells = new HashMap<>();
    sweeps.forEach(
        sweep -> sweep.distinct().forEach(entry -> cells.put(entry.id(), sweep.result(entry))));
    return of(List.copyOf(cells.values()));
  }

  /** A pending cell has no result. */
  static CellCounts of(List<Optional<StoredResult>> cells) {
    List<StoredResult> results = cells.stream().flatMap(Optional::stream).toList();
    long finished = results.stream().filter(StoredResult::isFinished).count();
    return new CellCounts(finished, results.size() - finished, cells.size() - results.size());
  }

  public long total() {
    return finished + failed + pending;
  }

  public String text() {
    return "%s finished, %s failed, %s pending".formatted(finished, failed, pending);
  }
}
