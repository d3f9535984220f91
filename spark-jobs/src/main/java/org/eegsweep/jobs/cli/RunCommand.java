package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.driver.SweepLocks;
import org.eegsweep.jobs.driver.SweepRunner;
import org.eegsweep.jobs.driver.SweepState;
import org.eegsweep.jobs.driver.SweepTracking;
import org.eegsweep.jobs.plan.PlanningMode;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.workspace.Workspace;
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
  @SuppressWarnings("try") // The log only has to be closed.
  public Integer call() throws IOException, InterruptedException {
    if (!(checkpointSeconds >= 0)) {
      throw new BadInput(
          "Cannot write a checkpoint every "
              + checkpointSeconds
              + " seconds. Give --checkpoint-every 0 or more.");
    }
    SweepTracking.Target target = options.tracking();
    List<SweepOptions.Sweep> sweeps = options.checkAll(PlanningMode.FILES, terminal);
    Workspace workspace = sweeps.get(0).workspace();
    workspace.create();
    try (SweepLocks locks = new SweepLocks(target, terminal)) {
      for (SweepOptions.Sweep sweep : sweeps) {
        claim(sweep, locks);
      }
      try (LogFile log = LogFile.to(sweeps.get(0).folder().child("spark.log"))) {
        return ReportCommand.publish(sweeps, train(sweeps, locks), locks, options, terminal);
      }
    }
  }

  /** Refuses a sweep that another command is working on. */
  static void claim(SweepOptions.Sweep sweep, SweepLocks locks) throws IOException {
    if (!locks.take(sweep)) {
      throw new BadInput(
          "Cannot run %s: it is running already in %s. Follow it with status, or stop it first."
              .formatted(sweep.plan().name(), sweep.workspace().root()));
    }
  }

  private List<SweepState> train(List<SweepOptions.Sweep> sweeps, SweepLocks locks)
      throws IOException {
    SweepOptions.Sweep first = sweeps.get(0);
    String name =
        first.plan().name() + (sweeps.size() > 1 ? " and " + (sweeps.size() - 1) + " more" : "");
    try (TaskRunner runner = new TaskRunner(first.spark(), name, first.workspace())) {
      SweepRunner.Options told =
          new SweepRunner.Options(options.engine, checkpointSeconds, retryFailed);
      return new SweepRunner(told, first.workspace(), runner, terminal).run(sweeps, locks);
    }
  }
}
