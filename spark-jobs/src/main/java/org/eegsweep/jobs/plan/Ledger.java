package org.eegsweep.jobs.plan;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eegsweep.jobs.workspace.Cells;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.Reads;
import org.eegsweep.jobs.workspace.Result;
import org.eegsweep.jobs.workspace.TrialStore;

/** A plan's cells by id, and what has become of them. */
public final class Ledger {
  /**
   * A cell with its id, which a cell of another row may share.
   *
   * @param whole the id that it would have if it trained to the end and tested
   */
  public record Line(String id, String whole, Cell cell) {
    static Line of(Cell cell, String recordings) {
      String whole = cell.id(recordings);
      return new Line(cell.row().course().id(whole), whole, cell);
    }
  }

  private final Plan plan;
  private final Digests digests;
  private final Map<Map.Entry<Dataset, List<String>>, List<TrialStore.Key>> keys = new HashMap<>();
  private final IdentityHashMap<Row, List<Line>> rows = new IdentityHashMap<>();
  private final Map<String, Result> results = new ConcurrentHashMap<>();
  private final Set<String> damaged = ConcurrentHashMap.newKeySet();

  private Ledger(Plan plan, Digests digests) {
    this.plan = plan;
    this.digests = digests;
    IdentityHashMap<List<TrialStore.Key>, String> contents = new IdentityHashMap<>();
    Function<Cell, String> content =
        cell ->
            contents.computeIfAbsent(
                trials(cell),
                all -> Hashes.id(all.stream().map(TrialStore.Key::recording).toList()));
    for (Row row : plan.rows()) {
      rows.put(row, row.cells().map(cell -> Line.of(cell, content.apply(cell))).toList());
    }
  }

  /** Reads and checks the committed cells. No digest may be missing. */
  public static Ledger read(Plan plan, Digests digests, Cells cells) throws IOException {
    Ledger ledger = new Ledger(plan, digests);
    Set<String> present = cells.ids();
    List<String> ids = ledger.distinct().stream().map(Line::id).filter(present::contains).toList();
    Reads.all(ids, cells::read).forEach(result -> result.ifPresent(ledger::record));
    ids.stream().filter(id -> !ledger.results.containsKey(id)).forEach(ledger.damaged::add);
    return ledger;
  }

  public Plan plan() {
    return plan;
  }

  public Digests digests() {
    return digests;
  }

  public List<Line> of(Row row) {
    return Objects.requireNonNull(rows.get(row));
  }

  /** Each cell once, under the first row that has it. */
  public List<Line> distinct() {
    Set<String> seen = new HashSet<>();
    return plan.rows().stream()
        .flatMap(row -> of(row).stream())
        .filter(line -> seen.add(line.id()))
        .toList();
  }

  /** The longest first; among equals, those that read the same subjects together. */
  public List<Line> pending() {
    return distinct().stream()
        .filter(line -> result(line).isEmpty())
        .sorted(
            Comparator.<Line>comparingDouble(line -> -line.cell().cost())
                .thenComparing(line -> line.cell().fold().subjects().get(0)))
        .toList();
  }

  public List<Line> failed() {
    return distinct().stream()
        .filter(line -> result(line).filter(result -> !result.isFinished()).isPresent())
        .toList();
  }

  /** How many of the pending cells have a folder that is not whole. */
  public int damaged() {
    return damaged.size();
  }

  public Optional<Result> result(Line line) {
    return Optional.ofNullable(results.get(line.id()));
  }

  public boolean isFinished(String id) {
    return Optional.ofNullable(results.get(id)).filter(Result::isFinished).isPresent();
  }

  public void record(Result result) {
    results.put(result.cell(), result);
  }

  public void forget(Line line) {
    results.remove(line.id());
  }

  /** The stored trials that a cell reads. Cells of the same subjects share the list. */
  public List<TrialStore.Key> trials(Cell cell) {
    return keys.computeIfAbsent(
        Map.entry(cell.row().dataset(), cell.fold().subjects()),
        key -> digests.of(key.getKey(), key.getValue()).stream().map(digests::key).toList());
  }
}
