package org.eegsweep.jobs.train;

import java.io.IOException;
import java.util.List;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.workspace.AtomicFolder;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.engine.Engines;

/** Gives the cells that a ledger has found under other ids their place in the workspace. */
public final class CellCopies {
  private CellCopies() {}

  /**
   * Copies each cell that was trained under other names, and records the legacy cells that count.
   */
  public static void commit(CellIndex cellIndex) throws IOException {
    Workspace workspace = cellIndex.workspace();
    cellIndex.saveAdoptions();
    for (CellIndex.Entry line : cellIndex.distinct()) {
      if (!cellIndex.storedId(line).equals(line.id())) {
        CellContext context =
            CellContext.of(TrainTask.allFor(List.of(line), cellIndex, Engines.AUTO, 0).get(0));
        AtomicFolder original = workspace.cells().bundle(cellIndex.storedId(line));
        context.commit(
            workspace,
            cellIndex.result(line).orElseThrow(),
            new CellFiles(context).copyOf(original));
      }
    }
  }
}
