package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.tracking.LocalServer;
import org.eegsweep.jobs.workspace.Location;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "ui", description = "Serves the workspace's MLflow UI on loopback, until Ctrl-C.")
final class UiCommand implements Callable<Integer> {
  @Mixin WorkspaceOption workspace = new WorkspaceOption();

  @Option(names = "--port", paramLabel = "PORT", description = "Default: a free one.")
  int port;

  private final Terminal terminal;

  UiCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Location root = workspace.open(new Configuration()).root();
    if (!root.exists()) {
      throw new BadInput(
          "Cannot find workspace: " + root + ". Run a sweep first, or name its --workspace.");
    } else if (!LocalServer.isInstalled()) {
      throw new BadInput("Cannot start MLflow without the launcher. Use bin/eegsweep ui.");
    }
    checkPort();
    terminal.note("Starting MLflow");
    try (LocalServer server = LocalServer.start(root, port)) {
      server.awaitReady();
      terminal.result("MLflow: " + server.address());
      terminal.note("Ctrl-C stops it.");
      return server.process().waitFor() == 0 ? 0 : Main.FAILED;
    }
  }

  private void checkPort() {
    try {
      new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInput(
          "Cannot listen on port "
              + port
              + ": "
              + e.getMessage()
              + ". Leave --port out to get a free one.",
          e);
    }
  }
}
