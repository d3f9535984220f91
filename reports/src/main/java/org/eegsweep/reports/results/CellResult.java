package org.eegsweep.reports.results;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One cell in one variant's row. A cell that two variants share is given once for each. A number
 * that is not known, such as a failed cell's accuracy, is NaN.
 *
 * @param error why it failed; nothing if it finished
 * @param accuracy on the test set, 0–1; likewise {@code loss}
 * @param swept the value of each swept path, as text
 * @param metrics further figures by name, each of which becomes a column
 * @param confusion counts as {@code [true class][predicted class]}; empty if it was not tested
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

  /** As {@code results.csv} spells it. */
  public String status() {
    return finished() ? "finished" : "failed";
  }
}
