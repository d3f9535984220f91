package org.eegsweep.jobs.cli;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.plan.Digests;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.spark.Cluster;
import org.eegsweep.jobs.spark.DigestTask;
import org.eegsweep.jobs.spark.PrepareTask;
import org.eegsweep.jobs.spark.TrainJob;
import org.eegsweep.jobs.spark.TrainTask;
import org.eegsweep.jobs.workspace.Checkpoints;
import org.eegsweep.jobs.workspace.SweepLock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = "Prepares, trains, tracks and reports a sweep, skipping what is done.")
final class RunCommand implements Callable<Integer> {
  @Mixin SweepOptions options = new SweepOptions();

  @Option(names = "--retry-failed", description = "Trains the failed cells again.")
  boolean retryFailed;

  @Option(
      names = "--checkpoint-every",
      paramLabel = "SECONDS",
      description = "The time between a cell's checkpoints, and its curves in MLflow. Default: 30")
  double checkpointSeconds = 30;

  private final Terminal terminal;

  RunCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  @SuppressWarnings("try") // The lock and the log only have to be closed.
  public Integer call() throws IOException, InterruptedException {
    if (!(checkpointSeconds >= 0)) {
      throw new BadInput(
          "Cannot write a checkpoint every "
              + checkpointSeconds
              + " seconds. Give --checkpoint-every 0 or more.");
    }
    Tracking.Target target = options.tracking();
    SweepOptions.Sweep sweep = options.check(terminal);
    sweep.workspace().create();
    try (Closeable lock = lock(sweep);
        Log log = Log.to(sweep.folder().child("spark.log"));
        Tracking tracking = new Tracking(target, sweep, terminal)) {
      Ledger ledger;
      try (Cluster cluster = new Cluster(sweep.spark(), sweep.plan().name(), sweep.workspace())) {
        ledger = Ledger.read(sweep.plan(), digest(sweep, cluster), sweep.workspace().cells());
        for (Ledger.Line line : retryFailed ? ledger.failed() : List.<Ledger.Line>of()) {
          sweep.workspace().cells().bundle(line.id()).discard();
          ledger.forget(line);
        }
        tracking.catchUp(ledger);
        List<Ledger.Line> pending = ledger.pending();
        announce(ledger, pending.size());
        prepare(PrepareTask.allFor(pending, ledger.digests()), cluster);
        tracking.watch(ledger, checkpointSeconds);
        train(pending, ledger, new TrainJob(cluster, sweep.workspace()), tracking);
      }
      tidy(ledger, sweep.workspace().checkpoints());
      int code = new Report(sweep, ledger).publish(terminal);
      tracking.finish(ledger, options.workspace);
      return code;
    }
  }

  private static Closeable lock(SweepOptions.Sweep sweep) throws IOException {
    return SweepLock.take(sweep.folder())
        .orElseThrow(
            () ->
                new BadInput(
                    "Cannot run %s: it is running already in %s. Follow it with status, or stop it first."
                        .formatted(sweep.plan().name(), sweep.workspace().root())));
  }

  private Digests digest(SweepOptions.Sweep sweep, Cluster cluster) throws IOException {
    Digests digests = Digests.read(sweep.plan(), sweep.workspace());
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

  private void prepare(List<PrepareTask> tasks, Cluster cluster) throws IOException {
    try (Progress progress = new Progress(terminal, "Preparing", tasks.size(), tasks.size())) {
      cluster.run("prepare", tasks, (PrepareTask task, Boolean made) -> progress.advance(1));
    }
  }

  private void train(List<Ledger.Line> pending, Ledger ledger, TrainJob job, Tracking tracking)
      throws IOException {
    Map<String, Ledger.Line> lines =
        pending.stream().collect(Collectors.toMap(Ledger.Line::id, line -> line));
    Set<String> warned = ConcurrentHashMap.newKeySet();
    double cost = pending.stream().mapToDouble(line -> line.cell().cost()).sum();
    try (Progress progress = new Progress(terminal, "Training", pending.size(), cost)) {
      job.run(
          TrainTask.allFor(pending, ledger, options.engine, checkpointSeconds),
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
