package org.eegsweep.jobs.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.datasets.DataSpec;
import org.eegsweep.datasets.Reading;
import org.eegsweep.datasets.Standardize;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.jobs.plan.Cell;
import org.eegsweep.jobs.plan.Dataset;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.plan.Row;
import org.eegsweep.jobs.plan.Settled;
import org.eegsweep.jobs.workspace.Result;
import org.eegsweep.jobs.workspace.TrialStore;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.engine.Engines;
import org.jspecify.annotations.Nullable;

/**
 * Trains one cell and commits it, unless it is committed already.
 *
 * @param preprocessing the data's recipe as JSON, as {@code fold} is the fold
 * @param stop the epoch after which a search's trial stops, untested; or 0
 * @param earlier the ids of its earlier stops, the latest first
 * @param legacyCheckpoint the legacy id of a checkpoint that it may go on from, or null
 */
public record TrainTask(
    String id,
    String trainingHash,
    Settled data,
    String preprocessing,
    String reading,
    Standardize standardize,
    List<TrialStore.Key> trials,
    Settled split,
    String fold,
    Settled model,
    Settled training,
    long seed,
    int stop,
    List<String> earlier,
    @Nullable String legacyCheckpoint,
    String engine,
    double checkpointSeconds)
    implements Cluster.Task<TrainTask.Answer> {
  /** The result that the workspace holds, whoever committed it, and the engine's warnings. */
  public record Answer(Result result, List<String> warnings) implements Serializable {}

  /** Tasks share their texts, so that a large sweep's fit in the driver. */
  public static List<TrainTask> allFor(
      List<Ledger.Line> lines, Ledger ledger, String engine, double checkpointSeconds)
      throws IOException {
    Map<Dataset, String> recipes = new HashMap<>();
    Map<Dataset, String> readings = new HashMap<>();
    IdentityHashMap<Fold, String> folds = new IdentityHashMap<>();
    List<TrainTask> tasks = new ArrayList<>();
    for (Ledger.Line line : lines) {
      Cell cell = line.cell();
      Row row = cell.row();
      tasks.add(
          new TrainTask(
              line.id(),
              line.trainingHash(),
              row.dataset().settings(),
              recipes.computeIfAbsent(
                  row.dataset(), dataset -> dataset.survey().preprocessing().json()),
              readings.computeIfAbsent(
                  row.dataset(),
                  dataset ->
                      Reading.of(dataset.settings().bind(DataSpec.class), dataset.survey()).json()),
              row.dataset().survey().standardize(),
              ledger.trials(cell),
              row.split(),
              folds.computeIfAbsent(cell.fold(), Fold::json),
              row.model(),
              row.training(),
              cell.seed(),
              row.course().stop(),
              ledger.earlierStops(line),
              ledger.legacyCheckpoint(line).orElse(null),
              engine,
              checkpointSeconds));
    }
    return tasks;
  }

  @Override
  public Answer run(Workspace workspace, Configuration hadoop) throws IOException {
    Engines.Choice chosen = choice();
    if (workspace.cells().read(id).isEmpty()) {
      new Attempt(Setup.of(this), chosen.engine(), workspace).commit();
    }
    return new Answer(committed(workspace), List.copyOf(chosen.notes()));
  }

  /** The engine, on the GPU of this thread's task if it has one. */
  Engines.Choice choice() {
    return Gpus.ofThisTask()
        .map(gpu -> Engines.choose(engine, gpu))
        .orElseGet(() -> Engines.choose(engine));
  }

  Result committed(Workspace workspace) throws IOException {
    return workspace
        .cells()
        .read(id)
        .orElseThrow(() -> new IOException("cell " + id + " is gone after its commit"));
  }
}
