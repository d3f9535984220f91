package org.eegsweep.jobs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eegsweep.jobs.analysis.AnalysisTables;
import org.eegsweep.jobs.cli.Main;
import org.eegsweep.jobs.cli.StatusCommand;
import org.eegsweep.jobs.cli.SweepOptions;
import org.eegsweep.jobs.cli.Terminal;
import org.eegsweep.jobs.collect.ResultCollector;
import org.eegsweep.jobs.collect.ResultsParquet;
import org.eegsweep.jobs.driver.SweepState;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.search.SearchReport;
import org.eegsweep.jobs.search.SearchState;
import org.eegsweep.jobs.search.WinnerSpec;
import org.eegsweep.jobs.workspace.FileContent;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.ParallelIo;
import org.eegsweep.reports.page.HtmlReport;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.tables.ResultsCsv;
import org.eegsweep.reports.tables.TableFiles;
import org.eegsweep.reports.tables.TerminalTable;
import org.eegsweep.reports.text.TextTable;

/** Writes a sweep's folder from the cells that are done, and prints its table. */
public record ReportWriter(
    SweepOptions.Sweep sweep, CellIndex cellIndex, Optional<SearchState> searchState) {
  private static final int FAILURES_SHOWN = 10;

  public ReportWriter(SweepOptions.Sweep sweep, SweepState state) {
    this(sweep, state.cellIndex(), state.searchState());
  }

  /** Gives the command's exit code. */
  public int publish(Terminal terminal) throws IOException {
    ResultCollector collect = new ResultCollector(cellIndex, searchState);
    SweepResults results = sweep.related().addTo(collect.tested(), sweep, terminal);
    SweepResults all = searchState.isEmpty() ? results : collect.of(cellIndex.plan().rows());
    Location folder = sweep.folder();
    folder.child("results.csv").replace(FileContent.of(ResultsCsv.of(all)));
    folder.child("results.parquet").replace(ResultsParquet.of(all));
    for (Map.Entry<String, String> table : TableFiles.of(results).entrySet()) {
      folder.child(table.getKey()).replace(FileContent.of(table.getValue()));
    }
    write(HtmlReport.of(results, collect::curves, extra()), folder);
    terminal.result("\n" + TerminalTable.of(results));
    List<CellIndex.Entry> failed = cellIndex.failed();
    failed.stream()
        .limit(FAILURES_SHOWN)
        .forEach(line -> terminal.note(StatusCommand.failure(cellIndex, line)));
    if (!failed.isEmpty()) {
      terminal.note(
          Terminal.count(failed.size(), "cell")
              + " failed. status lists all, and run --retry-failed tries them again.");
    }
    if (searchState.filter(found -> !found.winners().isEmpty()).isPresent()) {
      folder.child("winner.yaml").replace(FileContent.of(WinnerSpec.of(searchState.get())));
      TextTable winners = search().orElseThrow().winners();
      terminal.result(search().orElseThrow().summary() + "\n");
      terminal.columns(
          Stream.concat(Stream.of(winners.header()), winners.rows().stream()).toList());
      terminal.result("\nWinner: " + folder.child("winner.yaml"));
    } else if (searchState.isPresent()) {
      // An earlier search's winner would pass for this one's.
      folder.child("winner.yaml").delete();
      if (!searchState.get().stops().isEmpty()
          || searchState.get().progress() == SearchState.Progress.OUT_OF_MEMORY) {
        terminal.result(search().orElseThrow().summary() + "\n");
      }
    }
    terminal.result("Results: " + folder.child("results.csv"));
    terminal.result("Report: " + folder.child(HtmlReport.FILE));
    return failed.isEmpty() ? 0 : Main.FAILED;
  }

  /** What the report shows beyond the sections that every sweep has. */
  private List<ReportSection> extra() throws IOException {
    List<ReportSection> sections =
        new ArrayList<>(search().map(SearchReport::sections).orElse(List.of()));
    sections.addAll(new AnalysisTables(sweep.workspace(), cellIndex).sections());
    return sections;
  }

  private Optional<SearchReport> search() {
    return searchState.map(found -> new SearchReport(sweep.search().orElseThrow(), found));
  }

  private static void write(HtmlReport report, Location folder) throws IOException {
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
    folder.child(HtmlReport.FILE).replace(FileContent.of(report.page()));
  }
}
