package org.eegsweep.jobs.driver;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.eegsweep.jobs.collect.SignalFindings;
import org.eegsweep.jobs.collect.SweepState;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.RecordingDigests;
import org.eegsweep.jobs.plan.RetrainReason;
import org.eegsweep.jobs.prepare.DigestTask;
import org.eegsweep.jobs.prepare.PrepareTask;
import org.eegsweep.jobs.prepare.ScreenTask;
import org.eegsweep.jobs.report.StatusText;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.train.CellCopies;
import org.eegsweep.jobs.train.TrainJob;
import org.eegsweep.jobs.train.TrainTask;
import org.eegsweep.jobs.workspace.CheckpointStore;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.jobs.workspace.TrialStore;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.reports.text.Formatting;

/**
 * Prepares and trains the pending cells: those of all plain sweeps in one job, and those of a
 * search round by round.
 */
final class SweepRunner {
  /** A plan's cells, and the MLflow experiment that they are logged to. */
  private static final class Job {
    private final SweepTracking tracking;
    private CellIndex cellIndex;

    Job(CellIndex cellIndex, SweepTracking tracking) {
      this.cellIndex = cellIndex;
      this.tracking = tracking;
    }

    CellIndex cellIndex() {
      return cellIndex;
    }

    SweepTracking tracking() {
      return tracking;
    }
  }

  /** A cell that a job waits for. */
  private record Wanted(Job job, CellIndex.Entry line) {}

  private final SweepSettings options;
  private final Workspace workspace;
  private final TaskRunner runner;
  private final SweepOutput output;
  private final ProgramRoutes routes;
  private final Set<String> trained = new HashSet<>();
  private final Set<TrialStore.Key> prepared = new HashSet<>();
  private final Set<String> warned = new HashSet<>();

  SweepRunner(SweepSettings options, Workspace workspace, TaskRunner runner, SweepOutput output) {
    this.options = options;
    this.workspace = workspace;
    this.runner = runner;
    this.output = output;
    this.routes = new ProgramRoutes(options.engine(), runner, output);
  }

  /**
   * Returns each sweep's state once every cell has a result. All train in one job but the searches,
   * which follow, since each of their plans depends on the one before.
   */
  List<SweepState> run(List<CheckedSweep> sweeps, SweepLocks locks) throws IOException {
    Map<String, Job> plain = new LinkedHashMap<>();
    for (CheckedSweep sweep : sweeps) {
      if (sweep.search().isEmpty()) {
        plain.put(sweep.plan().name(), open(sweep.plan(), locks.tracking(sweep)));
      }
    }
    settle(List.copyOf(plain.values()));
    List<SweepState> states = new ArrayList<>();
    for (CheckedSweep sweep : sweeps) {
      Job done = plain.get(sweep.plan().name());
      states.add(
          sweep.follow(
              plan -> done != null ? done.cellIndex() : settle(plan, locks.tracking(sweep))));
    }
    return states;
  }

  private CellIndex settle(Plan plan, SweepTracking tracking) throws IOException {
    Job job = open(plan, tracking);
    settle(List.of(job));
    return job.cellIndex();
  }

  private void settle(List<Job> jobs) throws IOException {
    List<Job> open = jobs;
    while (!open.isEmpty()) {
      trainPending(open);
      // A cell that is still pending differs only in its names from one that was just trained.
      for (Job job : open) {
        if (!job.cellIndex().pending().isEmpty()) {
          lookAgain(job);
        }
      }
      open = open.stream().filter(job -> !job.cellIndex().pending().isEmpty()).toList();
    }
    for (Job job : jobs) {
      tidy(job.cellIndex(), workspace.checkpoints());
    }
  }

  /** Trains one cell for each training hash that is pending. */
  private void trainPending(List<Job> jobs) throws IOException {
    Map<String, List<Wanted>> wanted = new HashMap<>();
    Set<String> hashes = new HashSet<>();
    List<PrepareTask> recordings = new ArrayList<>();
    List<TrainTask> tasks = new ArrayList<>();
    for (Job job : jobs) {
      List<CellIndex.Entry> pending = job.cellIndex().pending();
      pending.forEach(
          line ->
              wanted
                  .computeIfAbsent(line.id(), id -> new ArrayList<>())
                  .add(new Wanted(job, line)));
      List<CellIndex.Entry> own =
          pending.stream().filter(line -> hashes.add(line.trainingHash())).toList();
      routes.verify(own);
      recordings.addAll(PrepareTask.allFor(own, job.cellIndex()));
      tasks.addAll(
          TrainTask.allFor(
              own, job.cellIndex(), options.engine(), routes::of, options.checkpointSeconds()));
    }
    if (jobs.size() > 1) {
      output.note(
          "%s sweeps: %s to train, each once"
              .formatted(jobs.size(), Formatting.plainCount(tasks.size(), "cell")));
    }
    if (!tasks.isEmpty()) {
      prepare(recordings);
      jobs.forEach(job -> job.tracking().watch(job.cellIndex(), options.checkpointSeconds()));
      train(tasks, task -> Objects.requireNonNull(wanted.get(task.id())));
    }
  }

  /** Finds the cells that are done, and reports them to MLflow and the user. */
  private Job open(Plan plan, SweepTracking tracking) throws IOException {
    CellIndex cellIndex = CellIndex.read(plan, digest(plan), workspace);
    CellCopies.commit(cellIndex);
    for (CellIndex.Entry line : cellIndex.failed()) {
      if (options.retryFailed() && !trained.contains(line.id())) {
        // Another run may have finished the cell since the index was read.
        if (workspace.cells().read(line.id()).filter(StoredResult::isFinished).isEmpty()) {
          workspace.cells().bundle(line.id()).discard();
        }
        cellIndex.forget(line);
      }
    }
    tracking.catchUp(cellIndex);
    screen(cellIndex);
    Job job = new Job(cellIndex, tracking);
    if (cellIndex.outdated().containsKey(RetrainReason.REJECTION_UNCHECKED)) {
      prepare(PrepareTask.allFor(cellIndex.pending(), cellIndex));
      lookAgain(job);
    }
    if (!job.cellIndex().pending().isEmpty() || plan.rows().get(0).stage().tests()) {
      announce(job.cellIndex());
    }
    return job;
  }

  /** Reads the job's index again, to find the cells that have come to count as done. */
  private void lookAgain(Job job) throws IOException {
    job.cellIndex = CellIndex.read(job.cellIndex().plan(), job.cellIndex().digests(), workspace);
    CellCopies.commit(job.cellIndex());
    job.tracking().catchUp(job.cellIndex());
  }

  private RecordingDigests digest(Plan plan) throws IOException {
    RecordingDigests digests = RecordingDigests.read(plan, workspace);
    List<DigestTask> tasks = digests.missing().stream().map(DigestTask::of).toList();
    if (!tasks.isEmpty()) {
      StageProgress.run(
          runner,
          "digest",
          output,
          "Reading",
          tasks,
          (DigestTask task, String digest) -> digests.put(task.stamp(), digest));
      digests.save();
    }
    return digests;
  }

  /** Checks the raw signal, and warns of what it shows before any time is spent on training. */
  private void screen(CellIndex cellIndex) throws IOException {
    StageProgress.run(
        runner,
        "screen",
        output,
        "Checking",
        ScreenTask.missing(cellIndex),
        (ScreenTask task, Boolean made) -> {});
    if (!cellIndex.pending().isEmpty()) {
      SignalFindings findings = SignalFindings.of(cellIndex);
      Stream.concat(findings.leaks().stream(), findings.warnings().stream())
          .filter(warned::add)
          .forEach(output::note);
    }
  }

  private void announce(CellIndex cellIndex) {
    long all = cellIndex.distinct().stream().map(CellIndex.Entry::trainingHash).distinct().count();
    long pending =
        cellIndex.pending().stream().map(CellIndex.Entry::trainingHash).distinct().count();
    long shared = cellIndex.plan().size() - all;
    output.note(
        "%s: %s, %s done, %s to train%s%s"
            .formatted(
                cellIndex.plan().name(),
                Formatting.plainCount(all, "cell"),
                all - pending,
                pending,
                shared > 0 ? "; " + shared + " more are the same as another variant's" : "",
                cellIndex.damaged() > 0
                    ? "; " + cellIndex.damaged() + " damaged, and made again"
                    : ""));
    StatusText.retrained(cellIndex).forEach(output::note);
  }

  private void prepare(List<PrepareTask> needed) throws IOException {
    List<PrepareTask> tasks = needed.stream().filter(task -> prepared.add(task.key())).toList();
    StageProgress.run(
        runner, "prepare", output, "Preparing", tasks, (PrepareTask task, Boolean made) -> {});
  }

  private void train(List<TrainTask> tasks, Function<TrainTask, List<Wanted>> wanted)
      throws IOException {
    ToDoubleFunction<TrainTask> cost = task -> wanted.apply(task).get(0).line().cell().cost();
    tasks.forEach(task -> trained.add(task.id()));
    StageProgress progress =
        new StageProgress(output, "Training", tasks.size(), tasks.stream().mapToDouble(cost).sum());
    new TrainJob(runner, workspace)
        .run(
            tasks.stream().sorted(Comparator.comparingDouble(cost).reversed()).toList(),
            (TrainTask task, TrainTask.Answer answer) -> {
              for (Wanted cell : wanted.apply(task)) {
                cell.job().cellIndex().record(answer.result());
                cell.job().tracking().add(cell.job().cellIndex(), cell.line());
              }
              answer.warnings().stream().filter(warned::add).forEach(output::note);
              progress.advance(cost.applyAsDouble(task));
            });
  }

  /**
   * Deletes the checkpoints that attempts left when they were killed after their commit, or lost
   * the race to commit.
   */
  private static void tidy(CellIndex cellIndex, CheckpointStore checkpoints) throws IOException {
    for (String id : checkpoints.times().keySet()) {
      if (cellIndex.isFinished(id)) {
        checkpoints.delete(id);
      }
    }
  }
}
