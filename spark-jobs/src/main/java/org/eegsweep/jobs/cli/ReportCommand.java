package org.eegsweep.jobs.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "report",
    description = "Writes the report from what is done so far, and brings MLflow up to date.")
final class ReportCommand implements Callable<Integer> {
  @Mixin SweepOptions options = new SweepOptions();

  private final Terminal terminal;

  ReportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    return options.sweep(new TerminalListener(terminal)).report().failures().isEmpty()
        ? 0
        : Main.FAILED;
  }
}
