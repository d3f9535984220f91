package org.eegsweep.reports;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A variant's row of the table. The subject is the unit: its seeds and folds are averaged first.
 *
 * @param finished the cells that it is made from
 * @param accuracy 0–1
 * @param difference from the baseline, on the cells that both have; empty for the baseline itself
 */
public record Summary(
    SweepResults.Variant variant,
    List<CellResult> finished,
    int failed,
    BySubject accuracy,
    BySubject difference) {
  private record Pairing(String subject, String fold, long seed) {
    static Pairing of(CellResult cell) {
      return new Pairing(cell.subject(), cell.fold(), cell.seed());
    }
  }

  /** A row for each variant, in order. */
  public static List<Summary> of(SweepResults sweep) {
    Map<String, List<CellResult>> byVariant =
        sweep.cells().stream().collect(Collectors.groupingBy(CellResult::variant));
    List<Summary> rows = new ArrayList<>();
    Map<Pairing, Double> baseline = new HashMap<>();
    for (SweepResults.Variant variant : sweep.variants()) {
      List<CellResult> cells = byVariant.getOrDefault(variant.name(), List.of());
      List<CellResult> finished = cells.stream().filter(CellResult::finished).toList();
      BySubject accuracy = BySubject.of(finished, CellResult::accuracy);
      BySubject difference =
          BySubject.of(
              finished,
              cell -> cell.accuracy() - baseline.getOrDefault(Pairing.of(cell), Double.NaN));
      if (rows.isEmpty()) {
        finished.forEach(cell -> baseline.put(Pairing.of(cell), cell.accuracy()));
      }
      rows.add(
          new Summary(variant, finished, cells.size() - finished.size(), accuracy, difference));
    }
    return List.copyOf(rows);
  }

  public int missing() {
    return Math.max(0, variant.cells() - finished.size() - failed);
  }

  /** What the row lacks, such as "1 failed, 2 missing"; empty if it is complete. */
  public String shortfall() {
    return Stream.of(Map.entry(" failed", failed), Map.entry(" missing", missing()))
        .filter(count -> count.getValue() > 0)
        .map(count -> count.getValue() + count.getKey())
        .collect(Collectors.joining(", "));
  }
}
