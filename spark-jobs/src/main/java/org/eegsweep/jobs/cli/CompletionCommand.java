package org.eegsweep.jobs.cli;

import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Writes a script for Bash's completion: source <(eegsweep completion)")
final class CompletionCommand implements Runnable {
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @CommandLine.Spec
  CommandLine.Model.CommandSpec self;

  private final Terminal terminal;

  CompletionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    terminal.result(AutoComplete.bash(self.root().name(), self.root().commandLine()));
  }
}
