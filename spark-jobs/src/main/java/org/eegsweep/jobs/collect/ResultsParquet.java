package org.eegsweep.jobs.collect;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.jobs.workspace.ParquetTable;
import org.eegsweep.reports.results.CellResult;
import org.eegsweep.reports.results.SweepResults;

/** {@code results.parquet}: the columns of {@code results.csv}, typed. */
public final class ResultsParquet {
  private ResultsParquet() {}

  public static ParquetTable of(SweepResults sweep) {
    Map<String, Column> columns = new LinkedHashMap<>();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (CellResult cell : sweep.cells()) {
      Map<String, Object> row = row(cell);
      row.put("synthetic", sweep.synthetic());
      row.put("error", cell.error().orElse(""));
      row.forEach(
          (name, value) -> columns.computeIfAbsent(name, unused -> Column.holding(name, value)));
      row.values().removeIf(value -> value.equals("") || value.equals(Double.NaN));
      rows.add(row);
    }
    return new ParquetTable(List.copyOf(columns.values()), rows);
  }

  private static Map<String, Object> row(CellResult cell) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("cell", cell.id());
    row.put("variant", cell.variant());
    row.put("subject", cell.subject());
    row.put("fold", cell.fold());
    row.put("seed", cell.seed());
    row.put("status", cell.status());
    row.put("accuracy", cell.accuracy());
    row.put("loss", cell.loss());
    row.put("parameters", cell.parameters());
    row.put("train_examples", cell.trainExamples());
    row.put("test_examples", cell.testExamples());
    row.put("train_seconds", cell.trainSeconds());
    new TreeMap<>(cell.swept()).forEach(row::putIfAbsent);
    new TreeMap<>(cell.metrics()).forEach(row::putIfAbsent);
    return row;
  }
}
