package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eegsweep.jobs.analysis.Sheets;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.search.Findings;
import org.eegsweep.jobs.search.SearchReport;
import org.eegsweep.jobs.search.WinnerSpec;
import org.eegsweep.jobs.workspace.Content;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.Reads;
import org.eegsweep.reports.HtmlReport;
import org.eegsweep.reports.ResultsCsv;
import org.eegsweep.reports.Section;
import org.eegsweep.reports.SweepResults;
import org.eegsweep.reports.Table;
import org.eegsweep.reports.TableFiles;
import org.eegsweep.reports.TerminalTable;

/** Writes a sweep's folder from the cells that are done, and prints its table. */
record Report(SweepOptions.Sweep sweep, Ledger ledger, Optional<Findings> findings) {
  private static final int FAILURES_SHOWN = 10;

  Report(SweepOptions.Sweep sweep, Standing standing) {
    this(sweep, standing.ledger(), standing.findings());
  }

  /** Gives the command's exit code. */
  int publish(Terminal terminal) throws IOException {
    Collect collect = new Collect(ledger, findings);
    SweepResults results = sweep.related().addTo(collect.tested(), sweep, terminal);
    SweepResults all = findings.isEmpty() ? results : collect.of(ledger.plan().rows());
    Location folder = sweep.folder();
    folder.child("results.csv").replace(Content.of(ResultsCsv.of(all)));
    folder.child("results.parquet").replace(ResultsParquet.of(all));
    for (Map.Entry<String, String> table : TableFiles.of(results).entrySet()) {
      folder.child(table.getKey()).replace(Content.of(table.getValue()));
    }
    write(HtmlReport.of(results, collect::curves, extra()), folder);
    terminal.result("\n" + TerminalTable.of(results));
    List<Ledger.Line> failed = ledger.failed();
    failed.stream()
        .limit(FAILURES_SHOWN)
        .forEach(line -> terminal.note(StatusCommand.failure(ledger, line)));
    if (!failed.isEmpty()) {
      terminal.note(
          Terminal.count(failed.size(), "cell")
              + " failed. status lists all, and run --retry-failed tries them again.");
    }
    if (findings.filter(found -> !found.winners().isEmpty()).isPresent()) {
      folder.child("winner.yaml").replace(Content.of(WinnerSpec.of(findings.get())));
      Table winners = search().orElseThrow().winners();
      terminal.result(search().orElseThrow().summary() + "\n");
      terminal.columns(
          Stream.concat(Stream.of(winners.header()), winners.rows().stream()).toList());
      terminal.result("\nWinner: " + folder.child("winner.yaml"));
    } else if (findings.isPresent()) {
      // An earlier search's winner would pass for this one's.
      folder.child("winner.yaml").delete();
      if (!findings.get().stops().isEmpty()
          || findings.get().progress() == Findings.Progress.OUT_OF_MEMORY) {
        terminal.result(search().orElseThrow().summary() + "\n");
      }
    }
    terminal.result("Results: " + folder.child("results.csv"));
    terminal.result("Report: " + folder.child(HtmlReport.FILE));
    return failed.isEmpty() ? 0 : Main.FAILED;
  }

  /** What the report shows beyond the sections that every sweep has. */
  private List<Section> extra() throws IOException {
    List<Section> sections =
        new ArrayList<>(search().map(SearchReport::sections).orElse(List.of()));
    sections.addAll(new Sheets(sweep.workspace(), ledger).sections());
    return sections;
  }

  private Optional<SearchReport> search() {
    return findings.map(found -> new SearchReport(sweep.search().orElseThrow(), found));
  }

  private static void write(HtmlReport report, Location folder) throws IOException {
    Location plots = folder.child("plots");
    Reads.all(
        List.copyOf(report.plots().entrySet()),
        plot -> {
          plots.child(plot.getKey()).replace(Content.of(plot.getValue()));
          return plot;
        });
    // A plot of rows that the spec no longer has would pass for a current one.
    for (var file : plots.list()) {
      String name = file.getPath().getName();
      if (name.endsWith(".svg") && !report.plots().containsKey(name)) {
        plots.child(name).delete();
      }
    }
    folder.child(HtmlReport.FILE).replace(Content.of(report.page()));
  }
}
