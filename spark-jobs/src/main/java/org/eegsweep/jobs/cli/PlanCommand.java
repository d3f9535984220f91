package org.eegsweep.jobs.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "plan", description = "Checks a spec against its data, and lists its variants.")
final class PlanCommand implements Callable<Integer> {
  @Mixin SweepOptions options = new SweepOptions();

  private final Terminal terminal;

  PlanCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    options.spark().checkGpus();
    terminal.result(options.sweep(new TerminalListener(terminal)).plan().toString());
    return 0;
  }
}
