package org.eegsweep.jobs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eegsweep.jobs.analysis.AnalysisRequest;
import org.eegsweep.jobs.analysis.AnalysisSections;
import org.eegsweep.jobs.analysis.AnalysisTables;
import org.eegsweep.jobs.collect.ResultCollector;
import org.eegsweep.jobs.collect.SweepState;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.search.Search;
import org.eegsweep.jobs.search.SearchReport;
import org.eegsweep.jobs.search.SearchState;
import org.eegsweep.jobs.search.WinnerSpec;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.jobs.workspace.FileContent;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.ParallelIo;
import org.eegsweep.jobs.workspace.ParquetTable;
import org.eegsweep.reports.page.HtmlReport;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.tables.ResultsTable;
import org.eegsweep.reports.tables.SummaryTable;
import org.eegsweep.reports.tables.TableFiles;
import org.eegsweep.reports.tables.TerminalTable;
import org.eegsweep.reports.text.DataTable;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.reports.text.TextTable;

/** Writes a sweep's folder from the cells that are done. */
public record ReportWriter(
    SweepState state, Optional<Search> search, List<AnalysisRequest> requests, Location folder) {
  /**
   * The tables that were written.
   *
   * @param text the table and the answer for a terminal, with the paths of the files
   */
  public record Written(
      CellIndex cellIndex,
      SweepResults results,
      Map<String, AnalysisSections.Drawn> analyses,
      DataTable cells,
      DataTable table,
      String page,
      String text) {}

  /** {@code results} are the tested rows, with the published scores and the companion sweep. */
  public Written write(SweepResults results) throws IOException {
    CellIndex index = state.cellIndex();
    ResultCollector collector = new ResultCollector(index, state.searchState());
    DataTable cells =
        ResultsTable.of(search.isEmpty() ? results : collector.of(index.plan().rows()));
    folder.child("results.csv").replace(FileContent.of(cells.csv()));
    folder.child("results.parquet").replace(parquet(cells));
    for (Map.Entry<String, String> table : TableFiles.of(results).entrySet()) {
      folder.child(table.getKey()).replace(FileContent.of(table.getValue()));
    }
    List<ReportSection> extra =
        new ArrayList<>(searchReport().map(SearchReport::sections).orElse(List.of()));
    Map<String, AnalysisSections.Drawn> analyses =
        new AnalysisSections(new AnalysisTables(index.workspace(), index)).of(requests);
    analyses.values().forEach(drawn -> extra.addAll(drawn.sections()));
    write(HtmlReport.of(results, collector::curves, extra), folder, HtmlReport.FILE);

    List<String> lines = new ArrayList<>(List.of("\n" + TerminalTable.of(results)));
    if (searchReport().isPresent()) {
      lines.addAll(writeWinner(searchReport().get()));
    }
    String page = folder.child(HtmlReport.FILE).toString();
    lines.addAll(List.of("Results: " + folder.child("results.csv"), "Report: " + page));
    return new Written(
        index, results, analyses, cells, SummaryTable.of(results), page, String.join("\n", lines));
  }

  /** Writes {@code winner.yaml}, and returns the lines that tell of the search. */
  private List<String> writeWinner(SearchReport report) throws IOException {
    SearchState found = state.searchState().orElseThrow();
    Location file = folder.child("winner.yaml");
    if (found.winners().isEmpty()) {
      // An earlier search's winner would pass for this one's.
      file.delete();
      boolean begun =
          !found.stops().isEmpty() || found.progress() == SearchState.Progress.OUT_OF_MEMORY;
      return begun ? List.of(report.summary() + "\n") : List.of();
    }
    file.replace(FileContent.of(WinnerSpec.of(found)));
    TextTable winners = report.winners();
    return List.of(
        report.summary() + "\n",
        Formatting.columns(
            Stream.concat(Stream.of(winners.header()), winners.rows().stream()).toList()),
        "\nWinner: " + file);
  }

  private Optional<SearchReport> searchReport() {
    return state.searchState().map(found -> new SearchReport(search.orElseThrow(), found));
  }

  private static ParquetTable parquet(DataTable table) {
    return new ParquetTable(
        table.columns().entrySet().stream()
            .map(
                column ->
                    new Column(column.getKey(), Column.Type.valueOf(column.getValue().name())))
            .toList(),
        table.rows());
  }

  static void write(HtmlReport report, Location folder, String page) throws IOException {
    Location plots = folder.child("plots");
    ParallelIo.all(
        List.copyOf(report.plots().entrySet()),
        plot -> {
          plots.child(plot.getKey()).replace(FileContent.of(plot.getValue()));
          return plot;
        });
    // A plot of rows that the spec no longer has would pass for a current one.
    for (var file : plots.list()) {
      String name = file.getPath().getName();
      if (name.endsWith(".svg") && !report.plots().containsKey(name)) {
        plots.child(name).delete();
      }
    }
    folder.child(page).replace(FileContent.of(report.page()));
  }
}
