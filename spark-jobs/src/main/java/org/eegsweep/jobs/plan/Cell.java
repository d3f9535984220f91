package org.eegsweep.jobs.plan;

import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.Prediction;

/** One training run: a variant's configuration, on one fold, with one seed. */
public record Cell(PlannedVariant row, Fold fold, long seed) {
  /** A validation example costs this share of a training example. */
  private static final double FORWARD_SHARE = 0.4;

  /** Incremented by a release that corrects a result, so that stored cells are retrained. */
  private static final int REVISION = 1;

  /**
   * A hash of exactly the inputs that determine the result of training this cell to the end.
   *
   * @param recordings a hash of the data read from the recordings of the fold's subjects
   */
  String trainingHash(String recordings) {
    return Hashes.id(List.of(Hashes.id(identity(recordings)), row.network().fingerprint()));
  }

  /**
   * The inputs of the training hash except the graph, which within one process follows from the
   * model's settings. A classical model draws nothing, so its seeds share a cell.
   */
  List<String> identity(String recordings) {
    PlannedData dataset = row.dataset();
    return List.of(
        String.valueOf(REVISION),
        recordings,
        dataset.preprocessing(),
        dataset.survey().standardize().identity(),
        fold.identity(),
        row.network().identity(),
        row.training().identity(),
        row.network().isClassical() ? "" : String.valueOf(seed));
  }

  /**
   * Whether the plan shows that this cell and another have the same training, validation and test
   * trials.
   *
   * @param lostNone whether preprocessing dropped no trial from either cell, which matters if their
   *     data settings differ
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

  /** The estimated seconds of training, on the reference machine. */
  public double cost() {
    double examples = row.recipe().examples(fold.train()) + FORWARD_SHARE * fold.validation();
    return row.network().cost(row.recipe()).seconds(examples, row.recipe().steps(fold.train()))
        * Math.max(1, row.stage().epochs(row.recipe().epochs()));
  }

  /** A display name, such as {@code SE reduction=2, subject 3, fold 3, seed 0}. */
  public String name() {
    return row.label() + ", subject " + fold.subject() + ", fold " + fold.name() + ", seed " + seed;
  }
}
