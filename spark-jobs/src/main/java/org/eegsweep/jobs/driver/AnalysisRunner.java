package org.eegsweep.jobs.driver;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eegsweep.jobs.analysis.Analysis;
import org.eegsweep.jobs.analysis.AnalysisRequest;
import org.eegsweep.jobs.analysis.AnalysisTables;
import org.eegsweep.jobs.analysis.AnalyzeTask;
import org.eegsweep.jobs.analysis.CellSelection;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.prepare.PrepareTask;
import org.eegsweep.jobs.pytorch.TorchJars;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.train.TrainTask;
import org.eegsweep.jobs.workspace.ParallelIo;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.training.engine.Engines;

/** Runs the missing analyses on a sweep's finished cells, and writes the sweep's tables of them. */
record AnalysisRunner(AnalysisTables tables, TaskRunner runner, String engine, SweepOutput output) {
  private static final int FAILURES_SHOWN = 10;

  /** Returns a line for each analysis of a cell that failed. */
  List<String> run(List<AnalysisRequest> requests) throws IOException {
    Map<AnalysisRequest, List<CellSelection.Selected>> wanted = select(requests);
    Map<String, CellIndex.Entry> lines = new LinkedHashMap<>();
    Map<String, Set<AnalyzeTask.Job>> missing = new HashMap<>();
    for (Map.Entry<AnalysisRequest, List<CellSelection.Selected>> each : wanted.entrySet()) {
      Analysis analysis = each.getKey().analysis();
      List<Boolean> there =
          ParallelIo.all(each.getValue(), cell -> tables.stored(analysis, cell).isPresent());
      for (int i = 0; i < there.size(); i++) {
        CellSelection.Selected cell = each.getValue().get(i);
        if (!there.get(i)) {
          lines.putIfAbsent(cell.line().id(), cell.line());
          missing
              .computeIfAbsent(cell.line().id(), id -> new LinkedHashSet<>())
              .add(new AnalyzeTask.Job(analysis.name(), cell.options(), tables.key(cell)));
        }
      }
    }
    output.note(
        "%s: %s, %s to analyse"
            .formatted(
                tables.cellIndex().plan().name(),
                Formatting.plainCount(
                    tables.finished().stream().map(CellIndex.Entry::id).distinct().count(),
                    "finished cell"),
                lines.size()));

    // An executor keeps the subjects that it has read.
    List<String> failures =
        make(
            lines.values().stream()
                .sorted(Comparator.comparing(line -> line.cell().fold().subjects().get(0)))
                .toList(),
            missing);
    failures.stream().limit(FAILURES_SHOWN).forEach(output::note);
    for (Map.Entry<AnalysisRequest, List<CellSelection.Selected>> each : wanted.entrySet()) {
      long empty = tables.gather(each.getKey(), each.getValue());
      if (empty > 0) {
        output.note(
            "Skipped %s for %s: no example of some class is predicted right."
                .formatted(each.getKey().name(), Formatting.plainCount(empty, "cell")));
      }
    }
    return failures;
  }

  /** The cells of each request. Says what the requests leave out, and why. */
  private Map<AnalysisRequest, List<CellSelection.Selected>> select(List<AnalysisRequest> requests)
      throws IOException {
    Map<AnalysisRequest, List<CellSelection.Selected>> wanted = new LinkedHashMap<>();
    Map<String, List<String>> skipped = new LinkedHashMap<>();
    for (AnalysisRequest request : requests) {
      CellSelection selection = CellSelection.of(request, tables.cellIndex());
      selection
          .skipped()
          .forEach(
              rest ->
                  skipped.computeIfAbsent(rest, unused -> new ArrayList<>()).add(request.name()));
      wanted.put(request, selection.cells());
    }
    skipped.forEach((rest, names) -> output.note("Skipped " + String.join(", ", names) + rest));
    return wanted;
  }

  /** Runs the missing analyses of these cells, and returns the failures. */
  private List<String> make(List<CellIndex.Entry> lines, Map<String, Set<AnalyzeTask.Job>> missing)
      throws IOException {
    CellIndex cellIndex = tables.cellIndex();
    List<TrainTask> cells = TrainTask.allFor(lines, cellIndex, engine, 0);
    List<AnalyzeTask> tasks = new ArrayList<>();
    Map<String, String> names = new HashMap<>();
    List<CellIndex.Entry> reading = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      CellIndex.Entry line = lines.get(i);
      tasks.add(
          new AnalyzeTask(cells.get(i), List.copyOf(missing.getOrDefault(line.id(), Set.of()))));
      names.put(line.id(), line.cell().name());
      if (line.cell().row().network().program().isPresent()
          && cellIndex
              .result(line)
              .orElseThrow()
              .provenance()
              .getOrDefault("engine", "")
              .equals(Engines.TORCH)) {
        runner.addTorch(
            () -> TorchJars.missing(line.cell().name() + " was trained on the torch engine."));
      }
      if (tasks.get(i).readsTrials()) {
        reading.add(line);
      }
    }

    // The trials may have been deleted since the cells trained.
    List<PrepareTask> recordings = PrepareTask.allFor(reading, cellIndex);
    StageProgress.run(
        runner, "prepare", output, "Preparing", recordings, (PrepareTask task, Boolean made) -> {});

    Set<String> warned = new HashSet<>();
    List<String> failures = new ArrayList<>();
    StageProgress.run(
        runner,
        "analyze",
        output,
        "Analysing",
        tasks,
        (AnalyzeTask task, AnalyzeTask.Answer answer) -> {
          answer.warnings().stream().filter(warned::add).forEach(output::note);
          answer
              .failures()
              .forEach(
                  why ->
                      failures.add("Cannot analyse " + names.get(task.cell().id()) + " by " + why));
        });
    return failures;
  }
}
