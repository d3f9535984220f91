package org.eegsweep.jobs.cli;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.workspace.SweepLock;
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
  public Integer call() throws IOException, InterruptedException {
    Tracking.Target target = options.tracking();
    SweepOptions.Sweep sweep = options.check(terminal);
    Standing standing = sweep.standing();
    Ledger ledger = standing.ledger();
    if (ledger.pending().size() == ledger.distinct().size()) {
      throw new BadInput(
          "Cannot report on %s: none of its cells is in %s. Run it first, with the same --workspace and --set."
              .formatted(sweep.plan().name(), sweep.workspace().root()));
    }
    sweep.workspace().create();
    // A run that is going on tells MLflow itself.
    Optional<Closeable> lock = SweepLock.take(sweep.folder());
    try (Tracking tracking =
        new Tracking(lock.isPresent() ? target : new Tracking.Target.Nowhere(), sweep, terminal)) {
      tracking.catchUp(ledger);
      int code = new Report(sweep, standing).publish(terminal);
      tracking.finish(ledger, options.workspace);
      return code;
    } finally {
      if (lock.isPresent()) {
        lock.get().close();
      }
    }
  }
}
