package org.eegsweep.reports;

import java.util.List;
import java.util.Map;

/**
 * All that is reported of a sweep. Give it to {@link ResultsCsv}, {@link Summary}, {@link
 * TerminalTable} and {@link HtmlReport}.
 *
 * @param variants the table's rows, with distinct names; the first is the baseline
 * @param cells those that finished or failed, in the plan's order; the rest are missing
 * @param dropped how many trials were left out, by reason
 * @param notes further remarks on the data, such as warnings
 * @param provenance names and values, shown in the map's order
 */
public record SweepResults(
    String name,
    List<Variant> variants,
    List<CellResult> cells,
    Map<String, Integer> dropped,
    List<String> notes,
    Map<String, String> provenance,
    boolean synthetic) {
  /** A row of the table, as planned: {@code cells} is how many it has when it is complete. */
  public record Variant(String name, long parameters, int cells) {}

  public List<CellResult> failures() {
    return cells.stream().filter(cell -> !cell.finished()).toList();
  }

  /** Each subject that has a cell, in the plan's order. */
  public List<String> subjects() {
    return cells.stream().map(CellResult::subject).distinct().toList();
  }
}
