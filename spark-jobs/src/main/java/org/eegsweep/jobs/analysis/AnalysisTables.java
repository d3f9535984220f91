package org.eegsweep.jobs.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.jobs.plan.Cell;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.ParallelIo;
import org.eegsweep.jobs.workspace.ParquetTable;
import org.eegsweep.jobs.workspace.Workspace;

/** A sweep's {@code analyses/}: a table for each analysis. */
public record AnalysisTables(Workspace workspace, CellIndex cellIndex) {
  /**
   * Columns that hold a class's index. Class names depend on the sweep, so the name columns are
   * added here.
   */
  static final Set<String> CLASSES = Set.of("class", "logit", "from", "to");

  private static final String NAME = "_name";

  /** The column with {@link AnalysisOptions#text}. */
  static final String OPTIONS = "options";

  public Location folder() {
    return workspace.sweep(cellIndex.plan().name()).child("analyses");
  }

  /** The finished cells that have weights, listed once for each variant that has them. */
  public List<CellIndex.Entry> finished() {
    return cellIndex.plan().rows().stream()
        .filter(row -> row.stage().tests())
        .flatMap(row -> cellIndex.of(row).stream())
        .filter(line -> cellIndex.isFinished(line.id()))
        .toList();
  }

  /** The name of a cell's file in the {@link MeasurementStore}. */
  public String key(CellSelection.Selected cell) {
    return MeasurementStore.key(cellIndex.result(cell.line()).orElseThrow(), cell.options());
  }

  /** Reads an analysis's stored rows for a cell. */
  public Optional<List<Map<String, Object>>> stored(Analysis analysis, CellSelection.Selected cell)
      throws IOException {
    return new MeasurementStore(workspace).read(analysis, key(cell));
  }

  /**
   * Writes a request's table from these cells' files, and returns the number of cells with no rows.
   */
  public long gather(AnalysisRequest request, List<CellSelection.Selected> cells)
      throws IOException {
    if (cells.isEmpty()) {
      file(request.name()).delete();
      return 0;
    }
    List<Optional<List<Map<String, Object>>>> found =
        ParallelIo.all(cells, cell -> stored(request.analysis(), cell));
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      for (Map<String, Object> row : found.get(i).orElse(List.of())) {
        rows.add(labelled(row, cells.get(i)));
      }
    }
    file(request.name()).replace(new ParquetTable(columns(request.analysis()), rows));
    return found.stream().flatMap(Optional::stream).filter(List::isEmpty).count();
  }

  /** The rows of the table that {@code analyze} wrote with the default settings, by cell id. */
  Map<String, List<Map<String, Object>>> read(Analysis analysis) throws IOException {
    Map<String, List<Map<String, Object>>> byCell = new HashMap<>();
    for (Map<String, Object> values :
        MeasurementStore.read(file(analysis.name())).orElse(List.of())) {
      MeasurementRow row = new MeasurementRow(values);
      if (row.text(OPTIONS).isEmpty()) {
        List<Map<String, Object>> own =
            byCell.computeIfAbsent(row.text("cell"), id -> new ArrayList<>());
        // A cell that two variants share is in the table twice.
        if (own.isEmpty() || row.text("variant").equals(own.get(0).get("variant"))) {
          own.add(values);
        }
      }
    }
    byCell.replaceAll((id, rows) -> analysis.completed(rows));
    return byCell;
  }

  private static List<Column> columns(Analysis analysis) {
    List<Column> columns =
        new ArrayList<>(Stream.of("cell", "variant", "subject", "fold").map(Column::text).toList());
    columns.add(Column.whole("seed"));
    for (Column column : analysis.columns()) {
      columns.add(column);
      if (CLASSES.contains(column.name())) {
        columns.add(Column.text(column.name() + NAME));
      }
    }

    columns.add(Column.text(OPTIONS));
    return columns;
  }

  private static Map<String, Object> labelled(
      Map<String, Object> values, CellSelection.Selected selected) {
    CellIndex.Entry line = selected.line();
    Cell cell = line.cell();
    Preprocessing preprocessing = cell.row().dataset().survey().preprocessing();
    Map<String, Object> row = new HashMap<>(values);
    row.putAll(
        Map.of(
            "cell",
            line.id(),
            "variant",
            cell.row().name(),
            "subject",
            cell.fold().subject(),
            "fold",
            cell.fold().name(),
            "seed",
            cell.seed(),
            OPTIONS,
            selected.options().text()));
    for (String column : CLASSES) {
      if (values.get(column) instanceof Number label) {
        row.put(column + NAME, preprocessing.classes().get(label.intValue()));
      }
    }

    return row;
  }

  private Location file(String name) {
    return folder().child(name + ".parquet");
  }
}
