package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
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
  public Integer call() throws IOException {
    return SparkLauncher.launch(
        options,
        terminal,
        (sweep, spark) ->
            (retryFailed ? sweep.retryFailed() : sweep)
                .checkpointEvery(checkpointSeconds)
                .runLazily(spark));
  }
}
