package org.eegsweep.jobs.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.eegsweep.jobs.plan.Cell;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.spec.SpecValues;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.CheckpointStore;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.StoredResult;
import org.jspecify.annotations.Nullable;

/** Builds a sweep's MLflow runs: one for each cell, nested under a summary run for its variant. */
public final class RunContents {
  private static final String VARIANT = "eegsweep.variant";

  /**
   * Settings that may change as a sweep grows. They are left out of a summary run's identity and
   * params, so the same run is updated.
   */
  private static final List<String> SCOPE = List.of("data.path", "data.subjects");

  /** A variant's settings by dotted path: all of them, and those that are not at their default. */
  private record Flat(
      PlannedVariant row, Map<String, String> settings, Map<String, String> choices) {}

  private final CellIndex cellIndex;
  private final CellStore cells;

  /**
   * Caches the last variant's settings: cells arrive variant by variant, and flattening the
   * settings is most of the cost of building a run.
   */
  private volatile @Nullable Flat last;

  public RunContents(CellIndex cellIndex, CellStore cells) {
    this.cellIndex = cellIndex;
    this.cells = cells;
  }

  public CellIndex cellIndex() {
    return cellIndex;
  }

  public RunContent cell(CellIndex.Entry line) {
    Cell cell = line.cell();
    StoredResult result = cellIndex.result(line).orElseThrow();
    Map<String, String> settings = flat(cell.row()).settings();
    Map<String, String> tags = tags(cell.row());
    result.provenance().forEach((key, value) -> tags.put("eegsweep." + key, value));
    tags.put("eegsweep.status", result.status());
    tags.put("eegsweep.failure", Objects.requireNonNullElse(result.failure(), ""));
    RunContent.Times times = new RunContent.Times(result.started(), result.ended());
    return new RunContent(
        Map.entry(RunContent.CELL, line.id()),
        cell.name(),
        params(cell, settings),
        tags,
        result.isFinished() ? numbers(result) : Map.of(),
        result.isFinished() ? RunContent.Status.FINISHED : RunContent.Status.FAILED,
        times,
        Optional.of(summary(cell.row(), settings, Map.of(), times)),
        Optional.of(cells.bundle(line.id())),
        List.of(),
        Map.of(),
        dataset(settings));
  }

  /**
   * The run of a cell that is still training. A checkpoint is deleted when its cell finishes, so
   * {@code saved} may be empty.
   */
  RunContent running(CellIndex.Entry line, Optional<CheckpointStore.Saved> saved) {
    Cell cell = line.cell();
    Map<String, String> settings = flat(cell.row()).settings();
    long started = saved.map(CheckpointStore.Saved::started).orElseGet(System::currentTimeMillis);
    RunContent.Times times = new RunContent.Times(started, started);
    return new RunContent(
        Map.entry(RunContent.CELL, line.id()),
        cell.name(),
        params(cell, settings),
        tags(cell.row()),
        Map.of(),
        RunContent.Status.RUNNING,
        times,
        Optional.of(summary(cell.row(), settings, Map.of(), times)),
        Optional.empty(),
        saved.map(s -> s.checkpoint().curves()).orElse(List.of()),
        Map.of(),
        dataset(settings));
  }

  /**
   * The summary run of a variant, which must have at least one result. Each metric is averaged
   * within each subject and then over subjects.
   */
  public RunContent summary(PlannedVariant row) {
    Map<String, Map<String, List<Double>>> values = new TreeMap<>();
    LongSummaryStatistics times = new LongSummaryStatistics();
    int finished = 0;
    for (CellIndex.Entry line : cellIndex.of(row)) {
      StoredResult result = cellIndex.result(line).orElse(null);
      if (result != null) {
        times.accept(result.started());
        times.accept(result.ended());
        finished += result.isFinished() ? 1 : 0;
        result
            .metrics()
            .forEach(
                (name, value) ->
                    values
                        .computeIfAbsent(name, unused -> new TreeMap<>())
                        .computeIfAbsent(line.cell().fold().subject(), unused -> new ArrayList<>())
                        .add(value));
      }
    }
    Map<String, Double> metrics =
        new TreeMap<>(
            Map.of(
                "parameters",
                (double) row.parameters(),
                "cells_finished",
                (double) finished,
                "cells_planned",
                (double) row.size()));
    values.forEach(
        (name, bySubject) ->
            metrics.put(name, mean(bySubject.values().stream().map(RunContents::mean).toList())));
    return summary(
        row, flat(row).settings(), metrics, new RunContent.Times(times.getMin(), times.getMax()));
  }

  private RunContent summary(
      PlannedVariant row,
      Map<String, String> settings,
      Map<String, Double> metrics,
      RunContent.Times times) {
    Map<String, String> params = new TreeMap<>(settings);
    params.keySet().removeAll(SCOPE);
    // MLflow params are immutable, so a variant whose settings change gets a new summary run for
    // its new cells.
    Map<String, String> choices = new TreeMap<>(flat(row).choices());
    choices.keySet().removeAll(SCOPE);
    String key = Hashes.id(List.of(row.name(), choices.toString()));
    Map<String, String> tags = tags(row);
    tags.put("eegsweep.seeds", row.seeds().toString());
    tags.put("eegsweep.subjects", row.dataset().survey().subjects().toString());
    return new RunContent(
        Map.entry(RunContent.SUMMARY, key),
        row.name(),
        params,
        tags,
        metrics,
        RunContent.Status.FINISHED,
        times,
        Optional.empty(),
        Optional.empty(),
        List.of(),
        Map.of(),
        dataset(settings));
  }

  private static Optional<RunContent.Dataset> dataset(Map<String, String> settings) {
    Map<String, String> data = new TreeMap<>(settings);
    data.keySet().removeIf(key -> !key.startsWith("data.") || SCOPE.contains(key));
    String name = settings.getOrDefault("data.dataset", "");
    // A user's own recordings go by their folder's name.
    String folder =
        settings.getOrDefault("data.path", "").replaceFirst("/+$", "").replaceFirst(".*/", "");
    return Optional.of(
        new RunContent.Dataset(name.equals("files") && !folder.isEmpty() ? folder : name, data));
  }

  @SuppressWarnings("ReferenceEquality") // Comparing two rows would cost more than it saves.
  private Flat flat(PlannedVariant row) {
    Flat known = last;
    if (known == null || known.row() != row) {
      known = new Flat(row, SpecValues.flat(row.settings()), SpecValues.flat(row.choices()));
      last = known;
    }
    return known;
  }

  private static Map<String, String> params(Cell cell, Map<String, String> settings) {
    Map<String, String> params = new TreeMap<>(settings);
    params.put("subject", cell.fold().subject());
    params.put("fold", cell.fold().name());
    if (!cell.row().network().isClassical()) {
      params.put("seed", String.valueOf(cell.seed()));
    }
    return params;
  }

  private static Map<String, String> tags(PlannedVariant row) {
    return new TreeMap<>(
        Map.of(
            VARIANT,
            row.name(),
            "eegsweep.data",
            row.dataset().survey().synthetic() ? "synthetic" : "recorded"));
  }

  private static Map<String, Double> numbers(StoredResult result) {
    Map<String, Double> numbers = new TreeMap<>();
    // The per-epoch curves already use the validation_ names, so these metrics get a prefix.
    result
        .metrics()
        .forEach(
            (name, value) ->
                numbers.put(name.startsWith("validation_") ? "selected_" + name : name, value));
    numbers.putAll(
        Map.of(
            "parameters",
            (double) result.parameters(),
            "train_examples",
            (double) result.trainExamples(),
            "test_examples",
            (double) result.testExamples(),
            "train_seconds",
            result.trainSeconds()));
    return numbers;
  }

  private static double mean(List<Double> values) {
    return values.stream().mapToDouble(value -> value).average().orElseThrow();
  }
}
