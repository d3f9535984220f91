package org.eegsweep.jobs.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.jobs.plan.Cell;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.ParallelIo;
import org.eegsweep.jobs.workspace.ParquetTable;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.reports.page.ReportSection;

/** A sweep's {@code analyses/}: a table for each analysis, from which its report is drawn. */
public record AnalysisTables(Workspace workspace, CellIndex cellIndex) {
  /**
   * Columns that hold a class's index. Class names depend on the sweep, so the name columns are
   * added here.
   */
  static final Set<String> CLASSES = Set.of("class", "logit", "from", "to");

  private static final String NAME = "_name";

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

  /** Reads an analysis's stored rows for a finished cell. */
  public Optional<List<Map<String, Object>>> stored(Analysis analysis, CellIndex.Entry line)
      throws IOException {
    return new MeasurementStore(workspace)
        .read(analysis, MeasurementStore.key(cellIndex.result(line).orElseThrow()));
  }

  /**
   * Writes an analysis's table from these cells' files, and returns the number of cells with no
   * rows.
   */
  public long gather(Analysis analysis, List<CellIndex.Entry> lines) throws IOException {
    if (lines.isEmpty()) {
      file(analysis).delete();
      return 0;
    }
    List<Optional<List<Map<String, Object>>>> found =
        ParallelIo.all(lines, line -> stored(analysis, line));
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      for (Map<String, Object> row : found.get(i).orElse(List.of())) {
        rows.add(labelled(row, lines.get(i)));
      }
    }
    file(analysis).replace(new ParquetTable(columns(analysis), rows));
    return found.stream().flatMap(Optional::stream).filter(List::isEmpty).count();
  }

  /** A section for each table that has rows of the sweep's current cells. */
  public List<ReportSection> sections() throws IOException {
    List<ReportSection> sections = new ArrayList<>();
    for (Analysis analysis : folder().exists() ? Analyses.ALL : List.<Analysis>of()) {
      List<VariantMeasurements> groups =
          groups(MeasurementStore.read(file(analysis)).orElse(List.of()));
      if (!groups.isEmpty()) {
        ReportSection section = analysis.section(groups);
        long cells =
            groups.stream()
                .flatMap(group -> group.sheets().stream())
                .map(CellMeasurements::cell)
                .distinct()
                .count();
        String source =
            " analyses/%s.parquet has the numbers of %s of the %s finished cells."
                .formatted(analysis.name(), cells, finished().size());
        sections.add(
            new ReportSection(
                section.title(), section.text() + source, section.plots(), section.table()));
      }
    }
    return sections;
  }

  /**
   * Groups the rows by variant and layer. Rows are matched by cell id, since variants may have been
   * renamed or changed since the table was written.
   */
  private List<VariantMeasurements> groups(List<Map<String, Object>> rows) {
    Map<String, List<MeasurementRow>> byCell = new HashMap<>();
    for (Map<String, Object> values : rows) {
      MeasurementRow row = new MeasurementRow(values);
      List<MeasurementRow> own = byCell.computeIfAbsent(row.text("cell"), id -> new ArrayList<>());
      // A cell that two variants share is in the table twice.
      if (own.isEmpty() || own.get(0).text("variant").equals(row.text("variant"))) {
        own.add(row);
      }
    }
    Map<String, Map<String, List<CellMeasurements>>> variants = new LinkedHashMap<>();
    for (CellIndex.Entry line : finished()) {
      Map<String, List<CellMeasurements>> layers =
          variants.computeIfAbsent(line.cell().row().name(), name -> new LinkedHashMap<>());
      byCell.getOrDefault(line.id(), List.of()).stream()
          .collect(
              Collectors.groupingBy(
                  row -> row.text(Analysis.LAYER), LinkedHashMap::new, Collectors.toList()))
          .forEach(
              (layer, own) ->
                  layers
                      .computeIfAbsent(layer, name -> new ArrayList<>())
                      .add(new CellMeasurements(line.cell(), own)));
    }
    List<VariantMeasurements> groups = new ArrayList<>();
    variants.forEach(
        (name, layers) ->
            layers.forEach(
                (layer, sheets) ->
                    groups.add(
                        new VariantMeasurements(
                            layers.size() > 1 ? name + ", " + layer : name, sheets))));
    return groups;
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

    return columns;
  }

  private static Map<String, Object> labelled(Map<String, Object> values, CellIndex.Entry line) {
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
            cell.seed()));
    for (String column : CLASSES) {
      if (values.get(column) instanceof Number label) {
        row.put(column + NAME, preprocessing.classes().get(label.intValue()));
      }
    }

    return row;
  }

  private Location file(Analysis analysis) {
    return folder().child(analysis.name() + ".parquet");
  }
}
