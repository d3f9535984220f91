package org.eegsweep.jobs.train;

import java.io.IOException;
import java.util.List;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.workspace.AtomicFolder;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.engine.Engines;

/** Commits the cells that a {@link CellIndex} has found under other ids. */
public final class CellCopies {
  private CellCopies() {}

  /**
   * Copies each cell that was trained under another id, such as with other class names, and records
   * the legacy cells that passed validation.
   */
  public static void commit(CellIndex cellIndex) throws IOException {
    Workspace workspace = cellIndex.workspace();
    cellIndex.saveAdoptions();
    for (CellIndex.Entry line : cellIndex.distinct()) {
      if (!cellIndex.storedId(line).equals(line.id())) {
        CellContext context =
            CellContext.of(
                TrainTask.allFor(List.of(line), cellIndex, Engines.AUTO, 0).get(0), workspace);
        AtomicFolder original = workspace.cells().bundle(cellIndex.storedId(line));
        context.commit(
            workspace,
            cellIndex.result(line).orElseThrow(),
            new CellFiles(context).copyOf(original));
      }
    }
  }
}
