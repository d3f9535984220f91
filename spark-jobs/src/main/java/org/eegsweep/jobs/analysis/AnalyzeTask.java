package org.eegsweep.jobs.analysis;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.datasets.splits.Sides;
import org.eegsweep.datasets.splits.SplitUnit;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.datasets.trials.TrialInfo;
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
 */
public record AnalyzeTask(TrainTask cell, List<Job> jobs)
    implements TaskRunner.Task<AnalyzeTask.Answer> {
  private static final Logger LOG = LoggerFactory.getLogger(AnalyzeTask.class);

  /** Each analysis that failed with its cause, and the engine's warnings. */
  public record Answer(List<String> failures, List<String> warnings) implements Serializable {}

  /**
   * One analysis of the cell.
   *
   * @param key the name of its file in the {@link MeasurementStore}
   */
  public record Job(String analysis, AnalysisOptions options, String key) implements Serializable {}

  public boolean readsTrials() {
    return jobs.stream().anyMatch(job -> Analyses.named(job.analysis()).readsTrials());
  }

  @Override
  public Answer run(Workspace workspace, Configuration hadoop) throws IOException {
    if (!readsTrials()) {
      return measure(workspace, options -> List.of());
    }
    CellContext context = CellContext.of(cell, workspace);
    try (FoldData data = SharedHeap.OF_THIS_JVM.share(() -> FoldData.open(context, workspace))) {
      return measure(
          workspace,
          options ->
              data.trials(
                  options.firstTrials() == 0
                      ? data.sides().test()
                      : firstTrials(data.sides(), options.firstTrials())));
    }
  }

  /**
   * The examples of each tested subject's first trials, from all sides, in the order of recording.
   */
  static List<TrialInfo> firstTrials(Sides<TrialInfo> sides, int count) {
    Set<String> tested =
        sides.test().stream().map(info -> info.place().subject()).collect(Collectors.toSet());
    List<TrialInfo> all =
        sides.all().stream()
            .flatMap(List::stream)
            .filter(info -> tested.contains(info.place().subject()))
            .sorted(Comparator.<TrialInfo>naturalOrder().thenComparingInt(TrialInfo::offset))
            .toList();
    return SplitUnit.SUBJECT.groups(all).stream()
        .flatMap(own -> SplitUnit.TRIAL.groups(own).stream().limit(count))
        .flatMap(List::stream)
        .toList();
  }

  private Answer measure(Workspace workspace, Function<AnalysisOptions, List<Trial>> trials)
      throws IOException {

    List<String> failures = new ArrayList<>();
    TrainedModel trained =
        TrainedModel.read(workspace.cells().bundle(cell.id()).file(CellStore.WEIGHTS));
    Engines.Choice chosen = TrainTask.choice(trained.route().engine(cell.engine()));
    for (AnalysisOptions options : jobs.stream().map(Job::options).distinct().toList()) {
      try (AnalysisInput input =
          new AnalysisInput(trained, chosen.engine(), trials.apply(options), options)) {
        for (Job job : jobs.stream().filter(each -> each.options().equals(options)).toList()) {
          store(job, input, workspace).ifPresent(failures::add);
          CellAttempt.stopIfKilled();
        }
      }
    }
    return new Answer(List.copyOf(failures), List.copyOf(chosen.notes()));
  }

  /** Returns the failure, if there is one. */
  private Optional<String> store(Job job, AnalysisInput input, Workspace workspace)
      throws IOException {
    Analysis analysis = Analyses.named(job.analysis());
    try {
      new MeasurementStore(workspace)
          .write(analysis, job.key(), SharedHeap.OF_THIS_JVM.share(() -> analysis.measure(input)));
      return Optional.empty();
    } catch (CancellationException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      LOG.warn("Analysis {} of cell {} failed", job.analysis(), cell.id(), e);
      return Optional.of(job.analysis() + ": " + CellAttempt.cause(e));
    }
  }
}
