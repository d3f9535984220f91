package org.eegsweep.jobs.plan;

import java.io.IOException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.ParallelIo;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.jobs.workspace.TrialStore;
import org.eegsweep.jobs.workspace.Workspace;

/** A plan's cells by id, with their stored results. */
public final class CellIndex {
  /**
   * A cell with its id, which a cell of another variant may share.
   *
   * @param whole the training hash of the cell when trained to the last epoch
   */
  public record Entry(String id, String whole, Cell cell) {
    /** Cells with the same training hash are trained only once. */
    public String trainingHash() {
      return TrainingStage.hash(whole, cell.row().stage().stop());
    }
  }

  private final Plan plan;
  private final RecordingDigests digests;
  private final Workspace workspace;
  private final LegacyCells legacy;
  private final CellLookup lookup;
  private final Map<TrialStore.Key, TrialStore.Key> locations = new HashMap<>();
  private final Map<List<Object>, List<TrialStore.Key>> keys = new ConcurrentHashMap<>();
  private final IdentityHashMap<PlannedVariant, List<Entry>> rows = new IdentityHashMap<>();
  private final Map<String, StoredResult> results = new ConcurrentHashMap<>();
  private final Map<String, String> originals = new ConcurrentHashMap<>();
  private final Map<String, RetrainReason> outdated = new HashMap<>();
  private final Set<String> damaged = new HashSet<>();

  private CellIndex(Plan plan, RecordingDigests digests, Workspace workspace) throws IOException {
    this.plan = plan;
    this.digests = digests;
    this.workspace = workspace;
    LegacyTrials trials = new LegacyTrials(digests, workspace.trials());
    List<RecordingDigests.Stamped> recordings =
        plan.datasets().stream()
            .flatMap(dataset -> digests.of(dataset, dataset.survey().subjects()).stream())
            .toList();
    List<TrialStore.Key> found = ParallelIo.all(recordings, trials::location);
    for (int i = 0; i < found.size(); i++) {
      locations.put(digests.key(recordings.get(i)), found.get(i));
    }
    Set<String> ids = workspace.cells().ids();
    this.legacy = new LegacyCells(digests, trials, workspace, ids);
    this.lookup = new CellLookup(workspace.cells(), ids, legacy);
  }

  /**
   * Reads and checks the committed cells, and writes nothing. The digest of every recording must be
   * known.
   */
  public static CellIndex read(Plan plan, RecordingDigests digests, Workspace workspace)
      throws IOException {
    CellIndex cellIndex = new CellIndex(plan, digests, workspace);
    cellIndex.findCells();
    return cellIndex;
  }

  private void findCells() throws IOException {
    Map<List<Object>, String> contents = new HashMap<>();
    Map<List<Object>, Entry> wanted = new LinkedHashMap<>();
    Function<Entry, List<Object>> request =
        line -> List.of(line.id(), line.cell().row().stage().rescores());
    for (PlannedVariant row : plan.rows()) {
      rows.put(row, row.cells().map(cell -> line(cell, contents)).toList());
      of(row).forEach(line -> wanted.putIfAbsent(request.apply(line), line));
    }
    List<Entry> lines = List.copyOf(wanted.values());
    List<CellLookup.Found> all =
        ParallelIo.all(lines, line -> lookup.find(line.cell(), line.trainingHash()));
    Map<List<Object>, String> ids = new HashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      ids.put(request.apply(lines.get(i)), all.get(i).id());
      note(all.get(i), lines.get(i).cell());
    }
    rows.replaceAll(
        (row, own) ->
            own.stream()
                .map(
                    line ->
                        new Entry(
                            Objects.requireNonNull(ids.get(request.apply(line))),
                            line.whole(),
                            line.cell()))
                .toList());
  }

  /** Builds a cell's entry with the current id scheme, ignoring legacy ids. */
  private Entry line(Cell cell, Map<List<Object>, String> contents) {
    PlannedData dataset = cell.row().dataset();
    String recordings =
        contents.computeIfAbsent(
            List.of(dataset, cell.fold().subjects()),
            unused ->
                Hashes.id(
                    digests.of(dataset, cell.fold().subjects()).stream()
                        .map(recording -> digests.key(recording).recording())
                        .toList()));
    String whole = cell.trainingHash(recordings);
    return new Entry(
        CellLookup.id(cell, TrainingStage.hash(whole, cell.row().stage().stop())), whole, cell);
  }

  private void note(CellLookup.Found found, Cell cell) {
    found
        .stored()
        .ifPresent(
            stored -> {
              record(stored.renamed(found.id(), cell.row().dataset().naming().classes()));
              if (!stored.cell().equals(found.id())) {
                originals.put(found.id(), stored.cell());
              }
            });
    found.outdated().ifPresent(why -> outdated.put(found.id(), why));
    if (found.damaged()) {
      damaged.add(found.id());
    }
  }

  public Workspace workspace() {
    return workspace;
  }

  public Plan plan() {
    return plan;
  }

  public RecordingDigests digests() {
    return digests;
  }

  public List<Entry> of(PlannedVariant row) {
    return Objects.requireNonNull(rows.get(row));
  }

  /** Returns each distinct cell once, under the first variant that has it. */
  public List<Entry> distinct() {
    Set<String> seen = new HashSet<>();
    return plan.rows().stream()
        .flatMap(row -> of(row).stream())
        .filter(line -> seen.add(line.id()))
        .toList();
  }

  /**
   * Returns the cells without a result, the most expensive first. Ties are ordered by subject, so
   * that cells which read the same recordings run together.
   */
  public List<Entry> pending() {
    return distinct().stream()
        .filter(line -> result(line).isEmpty())
        .sorted(
            Comparator.<Entry>comparingDouble(line -> -line.cell().cost())
                .thenComparing(line -> line.cell().fold().subjects().get(0)))
        .toList();
  }

  public List<Entry> failed() {
    return distinct().stream()
        .filter(line -> result(line).filter(result -> !result.isFinished()).isPresent())
        .toList();
  }

  /** The number of pending cells whose folder is incomplete or damaged. */
  public int damaged() {
    return damaged.size();
  }

  public Optional<StoredResult> result(Entry line) {
    return Optional.ofNullable(results.get(line.id()));
  }

  public boolean isFinished(String id) {
    return Optional.ofNullable(results.get(id)).filter(StoredResult::isFinished).isPresent();
  }

  public void record(StoredResult result) {
    results.put(result.cell(), result);
  }

  public void forget(Entry line) {
    results.remove(line.id());
  }

  /** The stored trials that a cell reads. Cells of the same subjects share the list. */
  public List<TrialStore.Key> trials(Cell cell) {
    return keys.computeIfAbsent(
        List.of(cell.row().dataset(), cell.fold().subjects()),
        unused ->
            digests.of(cell.row().dataset(), cell.fold().subjects()).stream()
                .map(this::key)
                .toList());
  }

  /** Where a recording's trials are stored, or will be. */
  public TrialStore.Key key(RecordingDigests.Stamped recording) {
    return Objects.requireNonNull(locations.get(digests.key(recording)));
  }

  /**
   * The id under which a completed cell's files are stored: its own, or that of the cell from which
   * it is yet to be copied.
   */
  public String storedId(Entry line) {
    return originals.getOrDefault(line.id(), line.id());
  }

  /** The ids of a cell's earlier stops, the latest first. */
  public List<String> earlierStops(Entry line) throws IOException {
    return lookup.earlierStops(line.cell(), line.whole());
  }

  /** The legacy id of a checkpoint that the cell can resume from. */
  public Optional<String> legacyCheckpoint(Entry line) throws IOException {
    return lookup.legacyCheckpoint(line.cell());
  }

  /** The number of pending cells whose legacy cell cannot be reused, by reason. */
  public Map<RetrainReason, Integer> outdated() {
    Map<RetrainReason, Integer> counts = new EnumMap<>(RetrainReason.class);
    outdated.forEach(
        (id, why) -> {
          if (!results.containsKey(id)) {
            counts.merge(why, 1, Integer::sum);
          }
        });
    return counts;
  }

  /** Stores which legacy cells have passed their check. */
  public void saveAdoptions() throws IOException {
    workspace.adoptions().add(legacy.checked());
  }
}
