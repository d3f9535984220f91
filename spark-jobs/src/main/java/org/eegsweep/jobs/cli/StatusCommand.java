package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.eegsweep.jobs.driver.SweepState;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.plan.PlanningMode;
import org.eegsweep.jobs.search.SearchReport;
import org.eegsweep.jobs.search.SearchState;
import org.eegsweep.jobs.workspace.StoredResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "status", description = "Shows a sweep's progress and failures.")
public final class StatusCommand implements Callable<Integer> {
  @Mixin SweepOptions options = new SweepOptions();

  private final Terminal terminal;

  StatusCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    List<SweepOptions.Sweep> sweeps = options.checkAll(PlanningMode.FILES, terminal);
    Map<String, Optional<StoredResult>> cells = new HashMap<>();
    for (SweepOptions.Sweep sweep : sweeps) {
      sweep.introduce(sweeps, terminal);
      CellIndex cellIndex = show(sweep);
      cellIndex.distinct().forEach(line -> cells.put(line.id(), cellIndex.result(line)));
    }
    Tally all = Tally.of(List.copyOf(cells.values()));
    if (sweeps.size() > 1) {
      terminal.result(
          "\n%s cells in %s sweeps: %s".formatted(cells.size(), sweeps.size(), all.text()));
    }
    return all.failed() > 0 ? Main.FAILED : 0;
  }

  private CellIndex show(SweepOptions.Sweep sweep) throws IOException {
    SweepState state = sweep.state();
    CellIndex cellIndex = state.cellIndex();
    List<List<String>> table =
        new ArrayList<>(List.of(List.of("variant", "finished", "failed", "pending")));
    Tally total = new Tally(0, 0, 0);
    for (PlannedVariant row : cellIndex.plan().rows()) {
      Tally tally = Tally.of(cellIndex.of(row).stream().map(cellIndex::result).toList());
      table.add(
          Stream.of(row.label(), tally.finished(), tally.failed(), tally.pending())
              .map(String::valueOf)
              .toList());
      total =
          new Tally(
              total.finished() + tally.finished(),
              total.failed() + tally.failed(),
              total.pending() + tally.pending());
    }
    terminal.columns(table);
    terminal.result("");
    cellIndex.failed().forEach(line -> terminal.result(failure(cellIndex, line)));
    Set<String> saved = sweep.workspace().checkpoints().times().keySet();
    int begun = 0;
    for (CellIndex.Entry line : cellIndex.pending()) {
      begun += saved.contains(line.id()) || cellIndex.legacyCheckpoint(line).isPresent() ? 1 : 0;
    }
    if (begun > 0) {
      terminal.result("Part of the way, with a checkpoint: " + Terminal.count(begun, "cell"));
    }
    if (cellIndex.damaged() > 0) {
      terminal.result(
          "Damaged, and so pending again: " + Terminal.count(cellIndex.damaged(), "cell"));
    }
    outdated(cellIndex).forEach(terminal::result);
    if (state
        .searchState()
        .filter(found -> found.progress() == SearchState.Progress.OUT_OF_MEMORY)
        .isPresent()) {
      terminal.result(SearchReport.OUT_OF_MEMORY);
    }
    if (state.searchState().filter(found -> found.winners().isEmpty()).isPresent()
        && total.pending() > 0) {
      terminal.result("The search adds further cells as these are scored.");
    }
    terminal.result(cellIndex.plan().size() + " cells: " + total.text());
    return cellIndex;
  }

  /** A line for each reason for which an earlier release's cells are trained again. */
  public static List<String> outdated(CellIndex cellIndex) {
    return cellIndex.outdated().entrySet().stream()
        .map(
            entry ->
                "To be trained again: %s. An earlier release stored each, but %s."
                    .formatted(Terminal.count(entry.getValue(), "cell"), entry.getKey().reason()))
        .toList();
  }

  public static String failure(CellIndex cellIndex, CellIndex.Entry line) {
    return "Failed: "
        + line.cell().name()
        + " (cell "
        + line.id()
        + "): "
        + cellIndex.result(line).orElseThrow().failure();
  }

  private record Tally(long finished, long failed, long pending) {
    static Tally of(List<Optional<StoredResult>> cells) {
      List<StoredResult> results = cells.stream().flatMap(Optional::stream).toList();
      long finished = results.stream().filter(StoredResult::isFinished).count();
      return new Tally(finished, results.size() - finished, cells.size() - results.size());
    }

    String text() {
      return "%s finished, %s failed, %s pending".formatted(finished, failed, pending);
    }
  }
}
