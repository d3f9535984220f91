package org.eegsweep.reports.tables;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eegsweep.reports.results.CellResult;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.text.DataTable;

/** The columns of {@code results.csv} and {@code results.parquet}, with a row for each cell. */
public final class ResultsTable {
  private ResultsTable() {}

  public static DataTable of(SweepResults sweep) {
    DataTable.Builder<CellResult> table = new DataTable.Builder<>(sweep.cells());
    table.text("cell", CellResult::id);
    table.text("variant", CellResult::variant);
    table.text("subject", CellResult::subject);
    table.text("fold", CellResult::fold);
    table.whole("seed", CellResult::seed);
    table.text("status", CellResult::status);
    table.real("accuracy", CellResult::accuracy);
    table.real("loss", CellResult::loss);
    table.whole("parameters", CellResult::parameters);
    table.whole("train_examples", CellResult::trainExamples);
    table.whole("test_examples", CellResult::testExamples);
    table.real("train_seconds", CellResult::trainSeconds);
    for (String path : keys(sweep, CellResult::swept)) {
      table.text(path, cell -> cell.swept().getOrDefault(path, ""));
    }
    for (String name : keys(sweep, CellResult::metrics)) {
      table.real(name, new Metric(name)::of);
    }
    table.flag("synthetic", cell -> sweep.synthetic());
    table.text("error", cell -> cell.error().orElse(""));
    return table.build();
  }

  private static List<String> keys(SweepResults sweep, Function<CellResult, Map<String, ?>> map) {
    return sweep.cells().stream()
        .flatMap(cell -> map.apply(cell).keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }
}
