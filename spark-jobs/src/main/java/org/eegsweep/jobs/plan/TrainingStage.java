package org.eegsweep.jobs.plan;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.eegsweep.jobs.workspace.Hashes;

/**
 * The range of epochs that a variant's cells train. A search pauses training at certain epochs
 * (stops) to compare validation scores. Each stop is a cell of its own, which keeps a checkpoint
 * for the next stage and never sees test data.
 *
 * @param behind the epochs of the earlier stops, in order
 * @param stop the epoch to stop after, or 0 to train to the end and test
 */
public record TrainingStage(List<Integer> behind, int stop) implements Serializable {
  public static final TrainingStage WHOLE = new TrainingStage(List.of(), 0);

  public boolean tests() {
    return stop == 0;
  }

  /** The number of epochs that this stage trains, given the recipe's total. */
  public int epochs(int all) {
    return (tests() ? all : stop) - (behind.isEmpty() ? 0 : behind.get(behind.size() - 1));
  }

  /**
   * Returns a stage that trains no further and evaluates this stop's checkpoint again, for a stop
   * that lacks its validation predictions.
   */
  public TrainingStage rescored() {
    return new TrainingStage(Stream.concat(behind.stream(), Stream.of(stop)).toList(), stop);
  }

  boolean rescores() {
    return behind.contains(stop);
  }

  /**
   * The hash of the training up to epoch {@code stop}, given the full training's hash. A stop of 0
   * means the full training.
   */
  static String hash(String whole, int stop) {
    return stop == 0 ? whole : Hashes.id(List.of(whole, "stop", String.valueOf(stop)));
  }
}
