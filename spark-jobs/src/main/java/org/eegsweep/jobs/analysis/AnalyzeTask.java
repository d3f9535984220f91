package org.eegsweep.jobs.analysis;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.jobs.executor.SharedHeap;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.train.CellAttempt;
import org.eegsweep.jobs.train.CellContext;
import org.eegsweep.jobs.train.FoldData;
import org.eegsweep.jobs.train.TrainTask;
import org.eegsweep.jobs.trained.TrainedModel;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.engine.Engines;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Analyses one finished cell, and stores each analysis's rows as soon as they are computed.
 *
 * @param cell the task that trained the cell
 * @param key the name of the cell's files in the {@link MeasurementStore}
 */
public record AnalyzeTask(TrainTask cell, String key, List<String> analyses)
    implements TaskRunner.Task<AnalyzeTask.Answer> {
  private static final Logger LOG = LoggerFactory.getLogger(AnalyzeTask.class);

  /** Each analysis that failed with its cause, and the engine's warnings. */
  public record Answer(List<String> failures, List<String> warnings) implements Serializable {}

  public boolean readsTrials() {
    return analyses.stream().map(Analyses::named).anyMatch(Analysis::readsTrials);
  }

  @Override
  public Answer run(Workspace workspace, Configuration hadoop) throws IOException {
    Engines.Choice chosen = cell.choice();
    if (!readsTrials()) {
      return measure(workspace, chosen, List.of());
    }
    try (FoldData data =
        SharedHeap.OF_THIS_JVM.share(() -> FoldData.open(CellContext.of(cell), workspace))) {
      return measure(workspace, chosen, data.trials(data.sides().test()));
    }
  }

  private Answer measure(Workspace workspace, Engines.Choice chosen, List<Trial> test)
      throws IOException {
    List<String> failures = new ArrayList<>();
    TrainedModel trained =
        TrainedModel.read(workspace.cells().bundle(cell.id()).file(CellStore.WEIGHTS));
    try (AnalysisInput input = new AnalysisInput(trained, chosen.engine(), test)) {
      for (String name : analyses) {
        Analysis analysis = Analyses.named(name);
        try {
          new MeasurementStore(workspace)
              .write(analysis, key, SharedHeap.OF_THIS_JVM.share(() -> analysis.measure(input)));
        } catch (CancellationException | UncheckedIOException e) {
          throw e;
        } catch (RuntimeException | OutOfMemoryError e) {
          LOG.warn("Analysis {} of cell {} failed", name, cell.id(), e);
          failures.add(name + ": " + CellAttempt.cause(e));
        }
        CellAttempt.stopIfKilled();
      }
    }
    return new Answer(List.copyOf(failures), List.copyOf(chosen.notes()));
  }
}
