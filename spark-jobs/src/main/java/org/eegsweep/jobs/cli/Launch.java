package org.eegsweep.jobs.cli;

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
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.eegsweep.jobs.plan.Digests;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.plan.Outdated;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.spark.Cluster;
import org.eegsweep.jobs.spark.DigestTask;
import org.eegsweep.jobs.spark.FoundCells;
import org.eegsweep.jobs.spark.PrepareTask;
import org.eegsweep.jobs.spark.TrainJob;
import org.eegsweep.jobs.spark.TrainTask;
import org.eegsweep.jobs.workspace.Checkpoints;
import org.eegsweep.jobs.workspace.Result;
import org.eegsweep.jobs.workspace.TrialStore;
import org.eegsweep.jobs.workspace.Workspace;

/** Brings plans to their end on Spark: those of sweeps together, and those of a search in turn. */
final class Launch {
  /** What {@code run} was told beyond the sweep. */
  record Options(String engine, double checkpointSeconds, boolean retryFailed) {}

  /** A plan, and the experiment that hears of its cells. */
  private static final class Job {
    private final Tracking tracking;
    private Ledger ledger;

    Job(Ledger ledger, Tracking tracking) {
      this.ledger = ledger;
      this.tracking = tracking;
    }

    Ledger ledger() {
      return ledger;
    }

    Tracking tracking() {
      return tracking;
    }
  }

  /** A cell that a job waits for. */
  private record Wanted(Job job, Ledger.Line line) {}

  private final Options options;
  private final Workspace workspace;
  private final Cluster cluster;
  private final Terminal terminal;
  private final Set<String> trained = new HashSet<>();
  private final Set<TrialStore.Key> prepared = new HashSet<>();
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  Launch(Options options, Workspace workspace, Cluster cluster, Terminal terminal) {
    this.options = options;
    this.workspace = workspace;
    this.cluster = cluster;
    this.terminal = terminal;
  }

  /**
   * Gives each sweep's standing once every cell has a result. All train in one job but the
   * searches, which follow, since each of their plans depends on the one before.
   */
  List<Standing> run(List<SweepOptions.Sweep> sweeps, Claims claims) throws IOException {
    Map<String, Job> plain = new LinkedHashMap<>();
    for (SweepOptions.Sweep sweep : sweeps) {
      if (sweep.search().isEmpty()) {
        plain.put(sweep.plan().name(), open(sweep.plan(), claims.tracking(sweep)));
      }
    }
    settle(List.copyOf(plain.values()));
    List<Standing> standings = new ArrayList<>();
    for (SweepOptions.Sweep sweep : sweeps) {
      Job done = plain.get(sweep.plan().name());
      standings.add(
          sweep.follow(
              plan -> done != null ? done.ledger() : settle(plan, claims.tracking(sweep))));
    }
    return standings;
  }

  private Ledger settle(Plan plan, Tracking tracking) throws IOException {
    Job job = open(plan, tracking);
    settle(List.of(job));
    return job.ledger();
  }

  private void settle(List<Job> jobs) throws IOException {
    List<Job> open = jobs;
    while (!open.isEmpty()) {
      trainPending(open);
      // What is left differs only in its names from a cell that has just trained, or failed.
      for (Job job : open) {
        if (!job.ledger().pending().isEmpty()) {
          lookAgain(job);
        }
      }
      open = open.stream().filter(job -> !job.ledger().pending().isEmpty()).toList();
    }
    for (Job job : jobs) {
      tidy(job.ledger(), workspace.checkpoints());
    }
  }

  /** Trains one cell for each training hash that is pending. */
  private void trainPending(List<Job> jobs) throws IOException {
    Map<String, List<Wanted>> wanted = new HashMap<>();
    Set<String> hashes = new HashSet<>();
    List<PrepareTask> recordings = new ArrayList<>();
    List<TrainTask> tasks = new ArrayList<>();
    for (Job job : jobs) {
      List<Ledger.Line> pending = job.ledger().pending();
      pending.forEach(
          line ->
              wanted
                  .computeIfAbsent(line.id(), id -> new ArrayList<>())
                  .add(new Wanted(job, line)));
      List<Ledger.Line> own =
          pending.stream().filter(line -> hashes.add(line.trainingHash())).toList();
      recordings.addAll(PrepareTask.allFor(own, job.ledger()));
      tasks.addAll(
          TrainTask.allFor(own, job.ledger(), options.engine(), options.checkpointSeconds()));
    }
    if (jobs.size() > 1) {
      terminal.note(
          "%s sweeps: %s to train, each once"
              .formatted(jobs.size(), Terminal.count(tasks.size(), "cell")));
    }
    if (!tasks.isEmpty()) {
      prepare(recordings);
      jobs.forEach(job -> job.tracking().watch(job.ledger(), options.checkpointSeconds()));
      train(tasks, task -> Objects.requireNonNull(wanted.get(task.id())));
    }
  }

  /** Finds what is done, and tells MLflow and the user. */
  private Job open(Plan plan, Tracking tracking) throws IOException {
    Ledger ledger = Ledger.read(plan, digest(plan), workspace);
    FoundCells.commit(ledger);
    for (Ledger.Line line : ledger.failed()) {
      if (options.retryFailed() && !trained.contains(line.id())) {
        // Another launch may have finished it since the ledger was read.
        if (workspace.cells().read(line.id()).filter(Result::isFinished).isEmpty()) {
          workspace.cells().bundle(line.id()).discard();
        }
        ledger.forget(line);
      }
    }
    tracking.catchUp(ledger);
    Job job = new Job(ledger, tracking);
    if (ledger.outdated().containsKey(Outdated.REJECTION_UNCHECKED)) {
      prepare(PrepareTask.allFor(ledger.pending(), ledger));
      lookAgain(job);
    }
    if (!job.ledger().pending().isEmpty() || plan.rows().get(0).course().tests()) {
      announce(job.ledger());
    }
    return job;
  }

  /** Finds the cells that have come to count as done since the job's ledger was read. */
  private void lookAgain(Job job) throws IOException {
    job.ledger = Ledger.read(job.ledger().plan(), job.ledger().digests(), workspace);
    FoundCells.commit(job.ledger());
    job.tracking().catchUp(job.ledger());
  }

  private Digests digest(Plan plan) throws IOException {
    Digests digests = Digests.read(plan, workspace);
    List<DigestTask> tasks = digests.missing().stream().map(DigestTask::of).toList();
    if (!tasks.isEmpty()) {
      try (Progress progress = new Progress(terminal, "Reading", tasks.size(), tasks.size())) {
        cluster.run(
            "digest",
            tasks,
            (DigestTask task, String digest) -> {
              digests.put(task.stamp(), digest);
              progress.advance(1);
            });
      }
      digests.save();
    }
    return digests;
  }

  private void announce(Ledger ledger) {
    long all = ledger.distinct().stream().map(Ledger.Line::trainingHash).distinct().count();
    long pending = ledger.pending().stream().map(Ledger.Line::trainingHash).distinct().count();
    long shared = ledger.plan().size() - all;
    terminal.note(
        "%s: %s, %s done, %s to train%s%s"
            .formatted(
                ledger.plan().name(),
                Terminal.count(all, "cell"),
                all - pending,
                pending,
                shared > 0 ? "; " + shared + " more are the same as another variant's" : "",
                ledger.damaged() > 0 ? "; " + ledger.damaged() + " damaged, and made again" : ""));
    StatusCommand.outdated(ledger).forEach(terminal::note);
  }

  private void prepare(List<PrepareTask> needed) throws IOException {
    List<PrepareTask> tasks = needed.stream().filter(task -> prepared.add(task.key())).toList();
    try (Progress progress = new Progress(terminal, "Preparing", tasks.size(), tasks.size())) {
      cluster.run("prepare", tasks, (PrepareTask task, Boolean made) -> progress.advance(1));
    }
  }

  private void train(List<TrainTask> tasks, Function<TrainTask, List<Wanted>> wanted)
      throws IOException {
    ToDoubleFunction<TrainTask> cost = task -> wanted.apply(task).get(0).line().cell().cost();
    tasks.forEach(task -> trained.add(task.id()));
    try (Progress progress =
        new Progress(terminal, "Training", tasks.size(), tasks.stream().mapToDouble(cost).sum())) {
      new TrainJob(cluster, workspace)
          .run(
              tasks.stream().sorted(Comparator.comparingDouble(cost).reversed()).toList(),
              (TrainTask task, TrainTask.Answer answer) -> {
                for (Wanted cell : wanted.apply(task)) {
                  cell.job().ledger().record(answer.result());
                  cell.job().tracking().add(cell.job().ledger(), cell.line());
                }
                answer.warnings().stream().filter(warned::add).forEach(terminal::note);
                progress.advance(cost.applyAsDouble(task));
              });
    }
  }

  /** A try that was killed after its commit, or that lost the race, leaves its checkpoint. */
  private static void tidy(Ledger ledger, Checkpoints checkpoints) throws IOException {
    for (String id : checkpoints.times().keySet()) {
      if (ledger.isFinished(id)) {
        checkpoints.delete(id);
      }
    }
  }
}
