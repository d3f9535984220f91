package org.eegsweep.jobs.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.jobs.workspace.ParallelIo;
import org.eegsweep.reports.page.ReportSection;

/** Draws a sweep's analyses for its report. */
public record AnalysisSections(AnalysisTables tables) {
  /**
   * What there is to show of a request.
   *
   * @param skipped as {@link CellSelection#skipped}
   * @param pending the number of its finished cells that have not been analysed yet
   */
  public record Drawn(List<ReportSection> sections, List<String> skipped, long pending) {}

  /** The spec's own analyses by name, and then those that only {@code analyze} has made. */
  public Map<String, Drawn> of(List<AnalysisRequest> own) throws IOException {
    Map<String, Drawn> drawn = new LinkedHashMap<>();
    for (AnalysisRequest request : own) {
      drawn.put(request.name(), requested(request));
    }
    for (Analysis analysis : tables.folder().exists() ? Analyses.ALL : List.<Analysis>of()) {
      if (!drawn.containsKey(analysis.name())) {
        drawn.put(analysis.name(), new Drawn(fromTable(analysis), List.of(), 0));
      }
    }
    return drawn;
  }

  /**
   * Reads the cells' own files, since the table may have been written under other settings. A
   * request that names subjects has a section for each.
   */
  private Drawn requested(AnalysisRequest request) throws IOException {
    CellSelection selection = CellSelection.of(request, tables.cellIndex());
    List<Optional<List<Map<String, Object>>>> found =
        ParallelIo.all(selection.cells(), cell -> tables.stored(request.analysis(), cell));
    Map<String, List<Map<String, Object>>> byCell = new HashMap<>();
    for (int i = 0; i < found.size(); i++) {
      byCell.put(selection.cells().get(i).line().id(), found.get(i).orElse(List.of()));
    }
    Collection<List<CellIndex.Entry>> parts =
        selection.cells().stream()
            .map(CellSelection.Selected::line)
            .collect(
                Collectors.groupingBy(
                    line ->
                        request.settings().subjects().isPresent()
                            ? line.cell().fold().subject()
                            : "",
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values();
    List<ReportSection> sections =
        parts.stream()
            .map(lines -> groups(lines, byCell))
            .filter(groups -> !groups.isEmpty())
            .map(groups -> request.analysis().section(groups, request.settings()))
            .toList();
    return new Drawn(
        sections.isEmpty() ? List.of() : merged(sections),
        selection.skipped(),
        found.stream().filter(Optional::isEmpty).count());
  }

  /** Sections that have only plots become one. */
  private static List<ReportSection> merged(List<ReportSection> sections) {
    ReportSection first = sections.get(0);
    return first.table().isPresent()
        ? sections
        : List.of(
            new ReportSection(
                first.title(),
                first.text(),
                sections.stream().flatMap(each -> each.plots().stream()).toList()));
  }

  /**
   * Rows are matched by cell id, since variants may have been renamed or changed since the table
   * was written.
   */
  private List<ReportSection> fromTable(Analysis analysis) throws IOException {
    List<CellIndex.Entry> finished = tables.finished();
    List<VariantMeasurements> groups = groups(finished, tables.read(analysis));
    if (groups.isEmpty()) {
      return List.of();
    }
    ReportSection section = analysis.section(groups, AnalysisSpec.DEFAULT);
    long cells =
        groups.stream()
            .flatMap(group -> group.sheets().stream())
            .map(CellMeasurements::cell)
            .distinct()
            .count();
    String source =
        " analyses/%s.parquet has the numbers of %s of the %s finished cells."
            .formatted(analysis.name(), cells, finished.size());
    return List.of(
        new ReportSection(
            section.title(), section.text() + source, section.plots(), section.table()));
  }

  /** Groups the cells' rows by variant and layer. */
  private static List<VariantMeasurements> groups(
      List<CellIndex.Entry> lines, Map<String, List<Map<String, Object>>> byCell) {
    Map<String, Map<String, List<CellMeasurements>>> variants = new LinkedHashMap<>();
    for (CellIndex.Entry line : lines) {
      Map<String, List<CellMeasurements>> layers =
          variants.computeIfAbsent(line.cell().row().name(), name -> new LinkedHashMap<>());
      byCell.getOrDefault(line.id(), List.of()).stream()
          .map(MeasurementRow::new)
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
}
