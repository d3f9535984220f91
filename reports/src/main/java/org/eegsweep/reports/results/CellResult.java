package org.eegsweep.reports.results;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The result of one cell in one variant's row. A cell that two variants share appears once for
 * each. An unknown number, such as a failed cell's accuracy, is NaN.
 *
 * @param error why the cell failed; empty if it finished
 * @param accuracy on the test set, 0–1; {@code loss} is on the test set too
 * @param swept the value of each swept path, as text
 * @param metrics further metrics by name, each of which becomes a column
 * @param confusion counts as {@code [true class][predicted class]}; empty if the cell was not
 *     tested
 */
public record CellResult(
    String id,
    String variant,
    String subject,
    String fold,
    long seed,
    Optional<String> error,
    double accuracy,
    double loss,
    long parameters,
    int trainExamples,
    int testExamples,
    double trainSeconds,
    Map<String, String> swept,
    Map<String, Double> metrics,
    List<String> classes,
    int[][] confusion) {
  public boolean finished() {
    return error.isEmpty();
  }

  /** The status as written in {@code results.csv}. */
  public String status() {
    return finished() ? "finished" : "failed";
  }
}
