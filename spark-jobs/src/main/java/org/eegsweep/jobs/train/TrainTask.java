package org.eegsweep.jobs.train;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.ReadSettings;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.spec.Standardize;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.jobs.plan.Cell;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.PlannedData;
import org.eegsweep.jobs.plan.PlannedProgram;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.plan.ResolvedSection;
import org.eegsweep.jobs.spark.GpuResources;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.jobs.workspace.TrialStore;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.program.Route;
import org.jspecify.annotations.Nullable;

/**
 * Trains one cell and commits it, unless it is committed already.
 *
 * @param preprocessing the data's recipe as JSON, as {@code fold} is the fold
 * @param fingerprint of the graph that the driver built, or the id of a stored program
 * @param stop the epoch after which a search's trial stops, untested; or 0
 * @param earlier the ids of its earlier stops, the latest first
 * @param legacyCheckpoint the legacy id of a checkpoint that it may go on from, or null
 * @param route how the engine runs a stored program
 */
public record TrainTask(
    String id,
    String trainingHash,
    ResolvedSection data,
    String preprocessing,
    String reading,
    Standardize standardize,
    List<TrialStore.Key> trials,
    ResolvedSection split,
    String fold,
    ResolvedSection model,
    String fingerprint,
    ResolvedSection training,
    long seed,
    int stop,
    List<String> earlier,
    @Nullable String legacyCheckpoint,
    String engine,
    Route route,
    double checkpointSeconds)
    implements TaskRunner.Task<TrainTask.Answer> {
  /** The result that the workspace holds, whoever committed it, and the engine's warnings. */
  public record Answer(StoredResult result, List<String> warnings) implements Serializable {}

  /** Tasks share their texts, so that a large sweep's fit in the driver. */
  public static List<TrainTask> allFor(
      List<CellIndex.Entry> lines, CellIndex cellIndex, String engine, double checkpointSeconds)
      throws IOException {
    return allFor(
        lines, cellIndex, engine, program -> program.routes(engine).get(0), checkpointSeconds);
  }

  /** As the other form, with the route that each stored program has passed its check on. */
  public static List<TrainTask> allFor(
      List<CellIndex.Entry> lines,
      CellIndex cellIndex,
      String engine,
      Function<PlannedProgram, Route> routes,
      double checkpointSeconds)
      throws IOException {
    Map<PlannedData, String> recipes = new HashMap<>();
    Map<PlannedData, String> readings = new HashMap<>();
    IdentityHashMap<Fold, String> folds = new IdentityHashMap<>();
    List<TrainTask> tasks = new ArrayList<>();
    for (CellIndex.Entry line : lines) {
      Cell cell = line.cell();
      PlannedVariant row = cell.row();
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
                      ReadSettings.of(dataset.settings().bind(DataSpec.class), dataset.survey())
                          .json()),
              row.dataset().survey().standardize(),
              cellIndex.trials(cell),
              row.split(),
              folds.computeIfAbsent(cell.fold(), Fold::json),
              row.model(),
              row.network().fingerprint(),
              row.training(),
              cell.seed(),
              row.stage().stop(),
              cellIndex.earlierStops(line),
              cellIndex.legacyCheckpoint(line).orElse(null),
              engine,
              row.network().program().map(routes).orElse(Route.GRAPH),
              checkpointSeconds));
    }
    return tasks;
  }

  @Override
  public Answer run(Workspace workspace, Configuration hadoop) throws IOException {
    Engines.Choice chosen = choice(route.engine(engine));
    if (workspace.cells().read(id).isEmpty()) {
      CellContext context = CellContext.of(this, workspace);
      // Spark keeps the first version of a jar that a session was given.
      if (!context.architecture().fingerprint().equals(fingerprint)) {
        throw new BadInput(
            "Cannot train: the executors build another network than the driver. If a jar of models has changed, start a new Spark session.");
      }
      new CellAttempt(context, chosen.engine(), workspace).commit();
    }
    return new Answer(committed(workspace), List.copyOf(chosen.notes()));
  }

  /** The engine of this name, on the GPU of this thread's task if it has one. */
  public static Engines.Choice choice(String engine) {
    return GpuResources.ofThisTask()
        .map(gpu -> Engines.choose(engine, gpu))
        .orElseGet(() -> Engines.choose(engine));
  }

  StoredResult committed(Workspace workspace) throws IOException {
    return workspace
        .cells()
        .read(id)
        .orElseThrow(() -> new IOException("cell " + id + " is gone after its commit"));
  }
}
