package org.eegsweep.jobs.cli;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.spark.Cluster;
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
      Standing standing;
      try (Cluster cluster = new Cluster(sweep.spark(), sweep.plan().name(), sweep.workspace())) {
        Launch.Options told = new Launch.Options(options.engine, checkpointSeconds, retryFailed);
        standing =
            sweep.follow(new Launch(told, sweep.workspace(), cluster, tracking, terminal)::settle);
      }
      Ledger ledger = standing.ledger();
      int code = new Report(sweep, standing).publish(terminal);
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
}
