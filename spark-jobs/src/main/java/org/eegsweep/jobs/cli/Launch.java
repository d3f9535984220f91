package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.eegsweep.jobs.plan.Digests;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.spark.Cluster;
import org.eegsweep.jobs.spark.DigestTask;
import org.eegsweep.jobs.spark.PrepareTask;
import org.eegsweep.jobs.spark.TrainJob;
import org.eegsweep.jobs.spark.TrainTask;
import org.eegsweep.jobs.workspace.Checkpoints;
import org.eegsweep.jobs.workspace.Result;
import org.eegsweep.jobs.workspace.Workspace;

/** Brings plans to their end on Spark: one for a sweep, and many in turn for a search. */
final class Launch {
  /** What {@code run} was told beyond the sweep. */
  record Options(String engine, double checkpointSeconds, boolean retryFailed) {}

  private final Options options;
  private final Workspace workspace;
  private final Cluster cluster;
  private final Tracking tracking;
  private final Terminal terminal;
  private final Set<String> trained = new HashSet<>();
  private final Set<PrepareTask> prepared = new HashSet<>();
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  Launch(
      Options options, Workspace workspace, Cluster cluster, Tracking tracking, Terminal terminal) {
    this.options = options;
    this.workspace = workspace;
    this.cluster = cluster;
    this.tracking = tracking;
    this.terminal = terminal;
  }

  /** Gives the plan's ledger once every cell has a result. */
  Ledger settle(Plan plan) throws IOException {
    Ledger ledger = Ledger.read(plan, digest(plan), workspace.cells());
    for (Ledger.Line line : ledger.failed()) {
      if (options.retryFailed() && !trained.contains(line.id())) {
        // Another launch may have finished it since.
        if (workspace.cells().read(line.id()).filter(Result::isFinished).isEmpty()) {
          workspace.cells().bundle(line.id()).discard();
        }
        ledger.forget(line);
      }
    }
    tracking.catchUp(ledger);
    List<Ledger.Line> pending = ledger.pending();
    if (!pending.isEmpty() || plan.rows().get(0).course().tests()) {
      announce(ledger, pending.size());
    }
    if (!pending.isEmpty()) {
      prepare(
          PrepareTask.allFor(pending, ledger.digests()).stream().filter(prepared::add).toList());
      tracking.watch(ledger, options.checkpointSeconds());
      train(pending, ledger);
    }
    tidy(ledger, workspace.checkpoints());
    return ledger;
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

  private void announce(Ledger ledger, int pending) {
    int all = ledger.distinct().size();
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
  }

  private void prepare(List<PrepareTask> tasks) throws IOException {
    try (Progress progress = new Progress(terminal, "Preparing", tasks.size(), tasks.size())) {
      cluster.run("prepare", tasks, (PrepareTask task, Boolean made) -> progress.advance(1));
    }
  }

  private void train(List<Ledger.Line> pending, Ledger ledger) throws IOException {
    Map<String, Ledger.Line> lines =
        pending.stream().collect(Collectors.toMap(Ledger.Line::id, line -> line));
    trained.addAll(lines.keySet());
    double cost = pending.stream().mapToDouble(line -> line.cell().cost()).sum();
    try (Progress progress = new Progress(terminal, "Training", pending.size(), cost)) {
      new TrainJob(cluster, workspace)
          .run(
              TrainTask.allFor(pending, ledger, options.engine(), options.checkpointSeconds()),
              (TrainTask task, TrainTask.Answer answer) -> {
                Ledger.Line line = Objects.requireNonNull(lines.get(task.id()));
                ledger.record(answer.result());
                tracking.add(ledger, line);
                answer.warnings().stream().filter(warned::add).forEach(terminal::note);
                progress.advance(line.cell().cost());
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
