package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.datasets.Survey;
import org.eegsweep.jobs.plan.Cell;
import org.eegsweep.jobs.plan.Dataset;
import org.eegsweep.jobs.plan.Digests;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.Row;
import org.eegsweep.jobs.search.Findings;
import org.eegsweep.jobs.search.WinnerSpec;
import org.eegsweep.jobs.spec.Values;
import org.eegsweep.jobs.workspace.Cells;
import org.eegsweep.jobs.workspace.Content;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.Result;
import org.eegsweep.reports.CellResult;
import org.eegsweep.reports.HtmlReport;
import org.eegsweep.reports.ResultsCsv;
import org.eegsweep.reports.SweepResults;
import org.eegsweep.reports.TerminalTable;
import org.eegsweep.training.Epoch;

/** Writes a sweep's folder from the cells that are done, and prints its table. */
record Report(SweepOptions.Sweep sweep, Ledger ledger, Optional<Findings> findings) {
  private static final int FAILURES_SHOWN = 10;
  private static final String ACCURACY = "accuracy";
  private static final String LOSS = "loss";

  Report(SweepOptions.Sweep sweep, Standing standing) {
    this(sweep, standing.ledger(), standing.findings());
  }

  /** Gives the command's exit code. */
  int publish(Terminal terminal) throws IOException {
    SweepResults all = collect(ledger.plan().rows());
    // The trials of a search are never tested, and so have no place in the table.
    SweepResults results =
        findings.isEmpty()
            ? all
            : collect(ledger.plan().rows().stream().filter(row -> row.course().tests()).toList());
    Location folder = sweep.folder();
    folder.child("results.csv").replace(Content.of(ResultsCsv.of(all)));
    folder.child("results.parquet").replace(ResultsParquet.of(all));
    folder.child("report.html").replace(Content.of(HtmlReport.of(results)));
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
      terminal.result("Winner: " + folder.child("winner.yaml"));
    }
    terminal.result("Results: " + folder.child("results.csv"));
    terminal.result("Report: " + folder.child("report.html"));
    return failed.isEmpty() ? 0 : Main.FAILED;
  }

  private SweepResults collect(List<Row> rows) throws IOException {
    Plan plan = ledger.plan();
    List<CellResult> cells = new ArrayList<>();
    Map<String, Set<String>> facts = new TreeMap<>();
    Map<String, SweepResults.Variant> variants = new LinkedHashMap<>();
    for (Row row : rows) {
      variants.merge(
          row.name(),
          new SweepResults.Variant(row.name(), row.parameters(), (int) row.size()),
          (one, other) ->
              new SweepResults.Variant(
                  one.name(),
                  Math.max(one.parameters(), other.parameters()),
                  one.cells() + other.cells()));
      List<Ledger.Line> done =
          ledger.of(row).stream().filter(line -> ledger.result(line).isPresent()).toList();
      Map<String, String> swept = done.isEmpty() ? Map.of() : row.values(plan.swept());
      for (Ledger.Line line : done) {
        Result result = ledger.result(line).orElseThrow();
        result
            .provenance()
            .forEach(
                (key, value) -> facts.computeIfAbsent(key, unused -> new TreeSet<>()).add(value));
        cells.add(cell(line.cell(), result, swept));
      }
    }
    Map<String, String> provenance = new LinkedHashMap<>();
    facts.forEach(
        (key, values) -> provenance.put(key.replace('_', ' '), String.join("; ", values)));
    Row baseline = plan.rows().get(0);
    baseline
        .choices()
        .entries()
        .forEach((key, section) -> provenance.put("baseline " + key, Values.text(section)));
    provenance.put("baseline seeds", baseline.seeds().toString());
    List<Survey> surveys = plan.datasets().stream().map(Dataset::survey).toList();
    return new SweepResults(
        plan.name(),
        List.copyOf(variants.values()),
        cells,
        dropped(),
        plan.warnings(),
        provenance,
        surveys.stream().anyMatch(Survey::synthetic));
  }

  private CellResult cell(Cell cell, Result result, Map<String, String> swept) throws IOException {
    Map<String, Double> others = new TreeMap<>(result.metrics());
    others.keySet().removeAll(Set.of(ACCURACY, LOSS));
    return new CellResult(
        result.cell(),
        cell.row().name(),
        cell.fold().subject(),
        cell.fold().name(),
        cell.seed(),
        Optional.ofNullable(result.failure()),
        result.metrics().getOrDefault(ACCURACY, Double.NaN),
        result.metrics().getOrDefault(LOSS, Double.NaN),
        result.parameters(),
        result.trainExamples(),
        result.testExamples(),
        result.trainSeconds(),
        swept,
        others,
        result.isFinished() ? curves(result) : Map.of());
  }

  private Map<String, double[]> curves(Result result) throws IOException {
    List<Epoch> epochs = Cells.curves(sweep.workspace().cells().bundle(result.cell()));
    return epochs.stream()
        .flatMap(epoch -> epoch.metrics().keySet().stream())
        .distinct()
        .collect(
            Collectors.toMap(
                name -> name,
                name ->
                    epochs.stream()
                        .mapToDouble(e -> e.metrics().getOrDefault(name, Double.NaN))
                        .toArray()));
  }

  /** Where variants differ in their data, each reason counts the most that one of them lost. */
  private Map<String, Integer> dropped() throws IOException {
    Map<String, Integer> most = new TreeMap<>();
    for (Dataset dataset : ledger.plan().datasets()) {
      // Preparing finds more than the survey can, but not every recording need be prepared yet.
      Map<String, Integer> found = new TreeMap<>();
      for (Digests.Stamped recording : ledger.digests().of(dataset, dataset.survey().subjects())) {
        sweep
            .workspace()
            .trials()
            .dropped(ledger.digests().key(recording))
            .orElse(Map.of())
            .forEach((why, count) -> found.merge(why, count, Integer::sum));
      }
      Stream.of(found, dataset.survey().dropped())
          .forEach(counts -> counts.forEach((why, count) -> most.merge(why, count, Math::max)));
    }
    return most;
  }
}
