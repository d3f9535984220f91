package org.eegsweep.reports.comparison;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.reports.results.CellResult;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.text.Formatting;

/**
 * A sweep's companion, the same sweep with or without leakage, summarised by the main sweep's
 * report method.
 *
 * @param rows the companion's rows by variant name, in order
 */
public record CompanionSweep(SweepResults sweep, Map<String, VariantSummary> rows) {
  public static Optional<CompanionSweep> of(SweepResults main) {
    return main.beside()
        .map(
            other -> {
              SweepResults alike =
                  new SweepResults(
                      other.name(),
                      other.variants(),
                      other.cells(),
                      main.method(),
                      other.data(),
                      other.account(),
                      Optional.empty());
              Map<String, VariantSummary> rows = new LinkedHashMap<>();
              VariantSummary.of(alike).forEach(row -> rows.put(row.name(), row));
              return new CompanionSweep(alike, rows);
            });
  }

  /** The label for a sweep's split when the sweep is shown beside its companion. */
  public static String heading(SweepResults sweep) {
    return sweep.data().leaks() ? "With leakage" : "Whole trials";
  }

  public String heading() {
    return heading(sweep);
  }

  public boolean begun() {
    return sweep.cells().stream().anyMatch(CellResult::finished);
  }

  public Optional<VariantSummary> row(String name) {
    return Optional.ofNullable(rows.get(name)).filter(row -> !row.finished().isEmpty());
  }

  /**
   * The companion's score for a variant, with the count of finished cells if the row is incomplete.
   */
  public String score(String name) {
    return row(name)
        .map(
            row ->
                sweep.method().metric().text(row.score())
                    + (row.complete()
                        ? ""
                        : " (%s/%s cells)".formatted(row.finished().size(), row.variant().cells())))
        .orElse(Formatting.NONE);
  }

  /** Describes the companion's split, to complete the sentence "the sweep, which …". */
  public String does() {
    return sweep.data().leaks() ? "has a split that leaks" : "holds out whole trials";
  }

  public String absence() {
    return "The sweep %s, which %s, has no results yet. Run it to see the two together."
        .formatted(sweep.name(), does());
  }
}
