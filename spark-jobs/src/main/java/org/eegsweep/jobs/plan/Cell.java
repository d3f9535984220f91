package org.eegsweep.jobs.plan;

import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.Prediction;

/** One training run: a row's configuration, on one fold, from one seed. */
public record Cell(PlannedVariant row, Fold fold, long seed) {
  /** Raised by a release that corrects a result, so that its cells are trained again. */
  private static final int REVISION = 1;

  /**
   * A hash of all that decides the result of its whole training, and of nothing else.
   *
   * @param recordings a hash of what was read of its subjects' recordings
   */
  String trainingHash(String recordings) {
    return Hashes.id(List.of(Hashes.id(identity(recordings)), row.network().fingerprint()));
  }

  /** All but the graph, which follows from the model's settings within one process. */
  List<String> identity(String recordings) {
    PlannedData dataset = row.dataset();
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

  /**
   * Whether the plan shows that it has the same trials as another cell, on the same sides.
   *
   * @param lostNone whether preparing took no trial from either, which matters if their data differ
   */
  public boolean holdsTrialsOf(Cell other, BooleanSupplier lostNone) {
    if (row.dataset().equals(other.row.dataset())) {
      return fold.identity().equals(other.fold.identity());
    }
    return fold.dealing().equals(other.fold.dealing())
        && absent().equals(other.absent())
        && lostNone.getAsBoolean();
  }

  private Set<Prediction.Cue> absent() {
    return fold.absent().stream().map(Prediction.Cue::of).collect(Collectors.toSet());
  }

  /** In proportion to its time, roughly. */
  public double cost() {
    return (double) row.network().flops()
        * Math.max(1, row.stage().epochs(row.recipe().epochs()))
        * row.recipe().examples(fold.train());
  }

  /** For people, such as {@code SE reduction=2, subject 3, fold 3, seed 0}. */
  public String name() {
    return row.label() + ", subject " + fold.subject() + ", fold " + fold.name() + ", seed " + seed;
  }
}
