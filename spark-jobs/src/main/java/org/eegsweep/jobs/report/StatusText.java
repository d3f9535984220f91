package org.eegsweep.jobs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eegsweep.jobs.collect.SweepState;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.search.SearchReport;
import org.eegsweep.jobs.search.SearchState;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.reports.text.Formatting;

/** Describes a sweep's progress and failures in the words of the {@code status} command. */
public final class StatusText {
  private StatusText() {}

  public static String of(SweepState state) throws IOException {
    CellIndex index = state.cellIndex();
    List<List<String>> table =
        new ArrayList<>(List.of(List.of("variant", "finished", "failed", "pending")));
    List<Optional<StoredResult>> all = new ArrayList<>();
    for (PlannedVariant row : index.plan().rows()) {
      List<Optional<StoredResult>> own = index.of(row).stream().map(index::result).toList();
      CellCounts counts = CellCounts.of(own);
      table.add(
          Stream.of(row.label(), counts.finished(), counts.failed(), counts.pending())
              .map(String::valueOf)
              .toList());
      all.addAll(own);
    }
    List<String> lines = new ArrayList<>(List.of(Formatting.columns(table), ""));
    lines.addAll(failures(index));
    int begun = withCheckpoint(index);
    if (begun > 0) {
      lines.add("Part of the way, with a checkpoint: " + Formatting.plainCount(begun, "cell"));
    }
    if (index.damaged() > 0) {
      lines.add("Damaged, and so pending again: " + Formatting.plainCount(index.damaged(), "cell"));
    }
    lines.addAll(retrained(index));
    CellCounts total = CellCounts.of(all);
    if (state
        .searchState()
        .filter(search -> search.progress() == SearchState.Progress.OUT_OF_MEMORY)
        .isPresent()) {
      lines.add(SearchReport.OUT_OF_MEMORY);
    }
    if (state.searchState().filter(search -> search.winners().isEmpty()).isPresent()
        && total.pending() > 0) {
      lines.add("The search adds further cells as these are scored.");
    }
    lines.add(total.total() + " cells: " + total.text());
    return String.join("\n", lines);
  }

  /** A line for each failed cell, with its cause. */
  public static List<String> failures(CellIndex index) {
    return index.failed().stream()
        .map(
            entry ->
                "Failed: %s (cell %s): %s"
                    .formatted(
                        entry.cell().name(),
                        entry.id(),
                        index.result(entry).orElseThrow().failure()))
        .toList();
  }

  /** A line for each reason for which an earlier release's cells are trained again. */
  public static List<String> retrained(CellIndex index) {
    return index.outdated().entrySet().stream()
        .map(
            entry ->
                "To be trained again: %s. An earlier release stored each, but %s."
                    .formatted(
                        Formatting.plainCount(entry.getValue(), "cell"), entry.getKey().reason()))
        .toList();
  }

  private static int withCheckpoint(CellIndex index) throws IOException {
    Set<String> saved = index.workspace().checkpoints().times().keySet();
    int count = 0;
    for (CellIndex.Entry entry : index.pending()) {
      count += saved.contains(entry.id()) || index.legacyCheckpoint(entry).isPresent() ? 1 : 0;
    }
    return count;
  }
}
