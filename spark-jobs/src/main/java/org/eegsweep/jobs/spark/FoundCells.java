package org.eegsweep.jobs.spark;

import java.io.IOException;
import java.util.List;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.workspace.Bundle;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.engine.Engines;

/** Gives the cells that a ledger has found under other ids their place in the workspace. */
public final class FoundCells {
  private FoundCells() {}

  /**
   * Copies each cell that was trained under other names, and records the legacy cells that count.
   */
  public static void commit(Ledger ledger) throws IOException {
    Workspace workspace = ledger.workspace();
    ledger.saveAdoptions();
    for (Ledger.Line line : ledger.distinct()) {
      if (!ledger.storedId(line).equals(line.id())) {
        Setup setup = Setup.of(TrainTask.allFor(List.of(line), ledger, Engines.AUTO, 0).get(0));
        Bundle original = workspace.cells().bundle(ledger.storedId(line));
        setup.commit(
            workspace, ledger.result(line).orElseThrow(), new CellFiles(setup).copyOf(original));
      }
    }
  }
}
