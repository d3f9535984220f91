package org.eegsweep.jobs.plan;

import java.util.List;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.jobs.workspace.Hashes;

/** One training run: a row's configuration, on one fold, from one seed. */
public record Cell(Row row, Fold fold, long seed) {
  /** Raised by a release that corrects a result, so that its cells are trained again. */
  private static final int REVISION = 1;

  /**
   * A hash of all that decides the result of its whole training, and of nothing else.
   *
   * @param recordings a hash of the content of its subjects' recordings
   */
  String id(String recordings) {
    return Hashes.id(identity(recordings));
  }

  List<String> identity(String recordings) {
    Dataset dataset = row.dataset();
    return List.of(
        String.valueOf(REVISION),
        recordings,
        dataset.preprocessing(),
        dataset.survey().standardize().identity(),
        fold.identity(),
        row.model().identity(),
        row.training().identity(),
        String.valueOf(seed));
  }

  /** In proportion to its time, roughly. */
  public double cost() {
    return (double) row.flops()
        * row.course().epochs(row.recipe().epochs())
        * row.recipe().examples(fold.train());
  }

  /** For people, such as {@code SE reduction=2, subject 3, fold 3, seed 0}. */
  public String name() {
    return row.label() + ", subject " + fold.subject() + ", fold " + fold.name() + ", seed " + seed;
  }
}
