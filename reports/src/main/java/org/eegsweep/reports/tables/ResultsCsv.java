package org.eegsweep.reports.tables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eegsweep.reports.results.CellResult;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.text.Csv;

/** {@code results.csv}: a row for each cell, as RFC 4180 has it. Store it as UTF-8. */
public final class ResultsCsv {

  private ResultsCsv() {}

  public static String of(SweepResults sweep) {
    Map<String, Function<CellResult, String>> columns = new LinkedHashMap<>();
    columns.put("cell", CellResult::id);
    columns.put("variant", CellResult::variant);
    columns.put("subject", CellResult::subject);
    columns.put("fold", CellResult::fold);
    columns.put("seed", cell -> Long.toString(cell.seed()));
    columns.put("status", CellResult::status);
    columns.put("accuracy", cell -> Csv.number(cell.accuracy()));
    columns.put("loss", cell -> Csv.number(cell.loss()));
    columns.put("parameters", cell -> Long.toString(cell.parameters()));
    columns.put("train_examples", cell -> Integer.toString(cell.trainExamples()));
    columns.put("test_examples", cell -> Integer.toString(cell.testExamples()));
    columns.put("train_seconds", cell -> Csv.number(cell.trainSeconds()));
    for (String path : keys(sweep, CellResult::swept)) {
      columns.putIfAbsent(path, cell -> cell.swept().getOrDefault(path, ""));
    }
    for (String name : keys(sweep, CellResult::metrics)) {
      columns.putIfAbsent(name, cell -> Csv.number(cell.metrics().getOrDefault(name, Double.NaN)));
    }
    columns.put("synthetic", cell -> Boolean.toString(sweep.synthetic()));
    columns.put("error", cell -> cell.error().orElse(""));
    return Csv.of(sweep.cells(), columns);
  }

  private static List<String> keys(SweepResults sweep, Function<CellResult, Map<String, ?>> map) {
    return sweep.cells().stream()
        .flatMap(cell -> map.apply(cell).keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }
}
