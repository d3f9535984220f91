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
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.plan.Row;
import org.eegsweep.jobs.plan.Sight;
import org.eegsweep.jobs.search.Findings;
import org.eegsweep.jobs.search.SearchReport;
import org.eegsweep.jobs.workspace.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "status", description = "Shows a sweep's progress and failures.")
final class StatusCommand implements Callable<Integer> {
  @Mixin SweepOptions options = new SweepOptions();

  private final Terminal terminal;

  StatusCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    List<SweepOptions.Sweep> sweeps = options.checkAll(Sight.FILES, terminal);
    Map<String, Optional<Result>> cells = new HashMap<>();
    for (SweepOptions.Sweep sweep : sweeps) {
      sweep.introduce(sweeps, terminal);
      Ledger ledger = show(sweep);
      ledger.distinct().forEach(line -> cells.put(line.id(), ledger.result(line)));
    }
    Tally all = Tally.of(List.copyOf(cells.values()));
    if (sweeps.size() > 1) {
      terminal.result(
          "\n%s cells in %s sweeps: %s".formatted(cells.size(), sweeps.size(), all.text()));
    }
    return all.failed() > 0 ? Main.FAILED : 0;
  }

  private Ledger show(SweepOptions.Sweep sweep) throws IOException {
    Standing standing = sweep.standing();
    Ledger ledger = standing.ledger();
    List<List<String>> table =
        new ArrayList<>(List.of(List.of("variant", "finished", "failed", "pending")));
    Tally total = new Tally(0, 0, 0);
    for (Row row : ledger.plan().rows()) {
      Tally tally = Tally.of(ledger.of(row).stream().map(ledger::result).toList());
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
    ledger.failed().forEach(line -> terminal.result(failure(ledger, line)));
    Set<String> saved = sweep.workspace().checkpoints().times().keySet();
    int begun = 0;
    for (Ledger.Line line : ledger.pending()) {
      begun += saved.contains(line.id()) || ledger.legacyCheckpoint(line).isPresent() ? 1 : 0;
    }
    if (begun > 0) {
      terminal.result("Part of the way, with a checkpoint: " + Terminal.count(begun, "cell"));
    }
    if (ledger.damaged() > 0) {
      terminal.result("Damaged, and so pending again: " + Terminal.count(ledger.damaged(), "cell"));
    }
    outdated(ledger).forEach(terminal::result);
    if (standing
        .findings()
        .filter(found -> found.progress() == Findings.Progress.OUT_OF_MEMORY)
        .isPresent()) {
      terminal.result(SearchReport.OUT_OF_MEMORY);
    }
    if (standing.findings().filter(found -> found.winners().isEmpty()).isPresent()
        && total.pending() > 0) {
      terminal.result("The search adds further cells as these are scored.");
    }
    terminal.result(ledger.plan().size() + " cells: " + total.text());
    return ledger;
  }

  /** A line for each reason for which an earlier release's cells are trained again. */
  static List<String> outdated(Ledger ledger) {
    return ledger.outdated().entrySet().stream()
        .map(
            entry ->
                "To be trained again: %s. An earlier release stored each, but %s."
                    .formatted(Terminal.count(entry.getValue(), "cell"), entry.getKey().reason()))
        .toList();
  }

  static String failure(Ledger ledger, Ledger.Line line) {
    return "Failed: "
        + line.cell().name()
        + " (cell "
        + line.id()
        + "): "
        + ledger.result(line).orElseThrow().failure();
  }

  private record Tally(long finished, long failed, long pending) {
    static Tally of(List<Optional<Result>> cells) {
      List<Result> results = cells.stream().flatMap(Optional::stream).toList();
      long finished = results.stream().filter(Result::isFinished).count();
      return new Tally(finished, results.size() - finished, cells.size() - results.size());
    }

    String text() {
      return "%s finished, %s failed, %s pending".formatted(finished, failed, pending);
    }
  }
}
