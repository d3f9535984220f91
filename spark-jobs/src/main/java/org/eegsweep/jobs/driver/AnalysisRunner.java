package org.eegsweep.jobs.driver;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eegsweep.jobs.analysis.Analysis;
import org.eegsweep.jobs.analysis.AnalysisTables;
import org.eegsweep.jobs.analysis.AnalyzeTask;
import org.eegsweep.jobs.analysis.MeasurementStore;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.prepare.PrepareTask;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.train.TrainTask;
import org.eegsweep.jobs.workspace.ParallelIo;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.zoo.graph.Graph;

/** Runs the missing analyses on a sweep's finished cells, and writes the sweep's tables of them. */
record AnalysisRunner(AnalysisTables tables, TaskRunner runner, String engine, SweepOutput output) {
  private static final int NAMED = 3;
  private static final int FAILURES_SHOWN = 10;

  /** Returns a line for each analysis of a cell that failed. */
  List<String> run(List<Analysis> analyses) throws IOException {
    Map<Analysis, List<CellIndex.Entry>> wanted = applicable(analyses);
    Map<String, CellIndex.Entry> lines = new LinkedHashMap<>();
    Map<String, Set<String>> missing = new HashMap<>();
    for (Map.Entry<Analysis, List<CellIndex.Entry>> each : wanted.entrySet()) {
      Analysis analysis = each.getKey();
      List<Boolean> there =
          ParallelIo.all(each.getValue(), line -> tables.stored(analysis, line).isPresent());
      for (int i = 0; i < there.size(); i++) {
        CellIndex.Entry line = each.getValue().get(i);
        if (!there.get(i)) {
          lines.putIfAbsent(line.id(), line);
          missing.computeIfAbsent(line.id(), id -> new LinkedHashSet<>()).add(analysis.name());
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
    for (Map.Entry<Analysis, List<CellIndex.Entry>> each : wanted.entrySet()) {
      long empty = tables.gather(each.getKey(), each.getValue());
      if (empty > 0) {
        output.note(
            "Skipped %s for %s: no example of some class is predicted right."
                .formatted(each.getKey().name(), Formatting.plainCount(empty, "cell")));
      }
    }
    return failures;
  }

  /**
   * The cells that each analysis applies to. Says which variants it does not apply to, and why.
   * Controls are not analysed.
   */
  private Map<Analysis, List<CellIndex.Entry>> applicable(List<Analysis> analyses) {
    List<CellIndex.Entry> finished =
        tables.finished().stream().filter(line -> line.cell().row().control().isEmpty()).toList();
    IdentityHashMap<PlannedVariant, Graph> graphs = new IdentityHashMap<>();
    Map<Analysis, List<CellIndex.Entry>> wanted = new LinkedHashMap<>();
    Map<String, List<String>> skipped = new LinkedHashMap<>();
    for (Analysis analysis : analyses) {
      IdentityHashMap<PlannedVariant, Optional<String>> obstacles = new IdentityHashMap<>();
      Map<String, Set<String>> variants = new LinkedHashMap<>();
      List<CellIndex.Entry> lines = new ArrayList<>();
      for (CellIndex.Entry line : finished) {
        PlannedVariant row = line.cell().row();
        obstacles
            .computeIfAbsent(
                row,
                unused ->
                    row.network().isClassical()
                        ? Optional.of("it is not a network")
                        : analysis.obstacle(
                            graphs.computeIfAbsent(row, same -> same.network().graph()),
                            row.dataset().survey().preprocessing()))
            .ifPresentOrElse(
                why ->
                    variants.computeIfAbsent(why, unused -> new LinkedHashSet<>()).add(row.name()),
                () -> lines.add(line));
      }
      variants.forEach(
          (why, names) ->
              skipped
                  .computeIfAbsent(
                      " for " + some(names) + ": " + why + ".", unused -> new ArrayList<>())
                  .add(analysis.name()));
      wanted.put(analysis, lines);
    }
    skipped.forEach((rest, names) -> output.note("Skipped " + String.join(", ", names) + rest));
    return wanted;
  }

  /** Runs the missing analyses of these cells, and returns the failures. */
  private List<String> make(List<CellIndex.Entry> lines, Map<String, Set<String>> missing)
      throws IOException {
    CellIndex cellIndex = tables.cellIndex();
    List<TrainTask> cells = TrainTask.allFor(lines, cellIndex, engine, 0);
    List<AnalyzeTask> tasks = new ArrayList<>();
    Map<String, String> names = new HashMap<>();
    List<CellIndex.Entry> reading = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      CellIndex.Entry line = lines.get(i);
      String key = MeasurementStore.key(cellIndex.result(line).orElseThrow());
      tasks.add(
          new AnalyzeTask(
              cells.get(i), key, List.copyOf(missing.getOrDefault(line.id(), Set.of()))));
      names.put(key, line.cell().name());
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
                  why -> failures.add("Cannot analyse " + names.get(task.key()) + " by " + why));
        });
    return failures;
  }

  private static String some(Set<String> names) {
    return names.stream().limit(NAMED).collect(Collectors.joining(", "))
        + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more" : "");
  }
}
