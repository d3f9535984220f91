package org.eegsweep.jobs.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.StoredResult;

/**
 * Finds a cell's stored result in the workspace: under its own id, under the id of a cell with the
 * same training hash, or under a legacy id.
 */
final class CellLookup {
  /**
   * The outcome of a lookup.
   *
   * @param id the id that the cell has, or will have
   * @param stored the result to use for the cell, which may be stored under another id
   * @param damaged whether the cell's folder is incomplete or damaged
   */
  record Found(
      String id, Optional<StoredResult> stored, boolean damaged, Optional<RetrainReason> outdated) {
    static Found of(String id, StoredResult stored) {
      return new Found(id, Optional.of(stored), false, Optional.empty());
    }
  }

  private final CellStore cells;
  private final Set<String> ids;
  private final Map<String, List<String>> bySuffix;
  private final LegacyCells legacy;

  CellLookup(CellStore cells, Set<String> ids, LegacyCells legacy) {
    this.cells = cells;
    this.ids = ids;
    this.bySuffix = ids.stream().sorted().collect(Collectors.groupingBy(CellNaming::suffix));
    this.legacy = legacy;
  }

  /**
   * Returns a cell's id. A search's stop has no weights to predict with, so its id omits the {@link
   * CellNaming}.
   */
  static String id(Cell cell, String trainingHash) {
    return cell.row().stage().tests()
        ? cell.row().dataset().naming().id(trainingHash)
        : trainingHash;
  }

  Found find(Cell cell, String trainingHash) throws IOException {
    String id = id(cell, trainingHash);
    Optional<StoredResult> own = read(id);
    if (own.isPresent()) {
      return Found.of(id, own.get());
    }
    TrainingStage stage = cell.row().stage();
    LegacyCells.Finding finding =
        stage.rescores()
            ? new LegacyCells.Finding.Nothing()
            : legacy.find(cell, stage.stop(), trainingHash);
    if (finding instanceof LegacyCells.Finding.Adopted old) {
      if (!stage.tests() || old.naming().equals(cell.row().dataset().naming())) {
        return Found.of(old.result().cell(), old.result());
      } else if (old.result().isFinished()) {
        return Found.of(id, old.result());
      }
    }
    for (String other : bySuffix.getOrDefault(CellNaming.suffix(id), List.of())) {
      Optional<StoredResult> copy = read(other).filter(StoredResult::isFinished);
      if (copy.isPresent()
          && cells.settings(other).path(CellStore.TRAINING_HASH).asText().equals(trainingHash)) {
        return Found.of(id, copy.get());
      }
    }
    return new Found(
        id,
        Optional.empty(),
        ids.contains(id) || finding instanceof LegacyCells.Finding.Damaged,
        finding instanceof LegacyCells.Finding.Refused refused
            ? Optional.of(refused.why())
            : Optional.empty());
  }

  /**
   * The ids of a cell's earlier stops, the latest first. {@code whole} is the hash of the full
   * training.
   */
  List<String> earlierStops(Cell cell, String whole) throws IOException {
    List<String> stops = new ArrayList<>();
    for (int stop : cell.row().stage().behind()) {
      String hash = TrainingStage.hash(whole, stop);
      stops.add(
          0,
          !ids.contains(hash)
                  && legacy.find(cell, stop, hash) instanceof LegacyCells.Finding.Adopted old
              ? old.result().cell()
              : hash);
    }
    return stops;
  }

  /** The legacy id of a checkpoint that the cell can resume from. */
  Optional<String> legacyCheckpoint(Cell cell) throws IOException {
    return legacy
        .checkpoint(cell, cell.row().stage().stop())
        .flatMap(
            finding ->
                finding instanceof LegacyCells.Finding.Begun begun
                    ? Optional.of(begun.id())
                    : Optional.empty());
  }

  private Optional<StoredResult> read(String id) throws IOException {
    return ids.contains(id) ? cells.read(id) : Optional.empty();
  }
}
