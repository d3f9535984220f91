package org.eegsweep.reports;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The sweep that stands beside another, summed up by that one's method.
 *
 * @param rows by name, in order
 */
record Companion(SweepResults sweep, Map<String, Summary> rows) {
  static Optional<Companion> of(SweepResults main) {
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
              Map<String, Summary> rows = new LinkedHashMap<>();
              Summary.of(alike).forEach(row -> rows.put(row.name(), row));
              return new Companion(alike, rows);
            });
  }

  /** What a sweep's split is called beside its companion's. */
  static String heading(SweepResults sweep) {
    return sweep.data().leaks() ? "With leakage" : "Whole trials";
  }

  String heading() {
    return heading(sweep);
  }

  boolean begun() {
    return sweep.cells().stream().anyMatch(CellResult::finished);
  }

  Optional<Summary> row(String name) {
    return Optional.ofNullable(rows.get(name)).filter(row -> !row.finished().isEmpty());
  }

  /** Its figure for a variant, and its cells if it lacks some. */
  String score(String name) {
    return row(name)
        .map(
            row ->
                sweep.method().metric().text(row.score())
                    + (row.complete()
                        ? ""
                        : " (%s/%s cells)".formatted(row.finished().size(), row.variant().cells())))
        .orElse(Figures.NONE);
  }

  /** Completes "the sweep, which …". */
  String does() {
    return sweep.data().leaks()
        ? "puts parts of one trial on both sides"
        : "holds out whole trials";
  }

  String absence() {
    return "The sweep %s, which %s, has no results yet. Run it to see the two together."
        .formatted(sweep.name(), does());
  }
}
