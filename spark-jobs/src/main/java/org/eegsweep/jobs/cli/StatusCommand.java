package org.eegsweep.jobs.cli;

import java.util.concurrent.Callable;
import org.eegsweep.api.SweepStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "status", description = "Shows a sweep's progress and failures.")
final class StatusCommand implements Callable<Integer> {
  @Mixin SweepOptions options = new SweepOptions();

  private final Terminal terminal;

  StatusCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    SweepStatus status = options.sweep(new TerminalListener(terminal)).status();
    terminal.result(status.toString());
    return status.failed() > 0 ? Main.FAILED : 0;
  }
}
