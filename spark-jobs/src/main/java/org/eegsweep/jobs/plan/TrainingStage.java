package org.eegsweep.jobs.plan;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.eegsweep.jobs.workspace.Hashes;

/**
 * How far a row's cells train. A search stops them on the way, to compare their validation scores;
 * each stop is a cell of its own, which keeps a checkpoint for the next and never sees test data.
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

  /** The same stop, scored again from its own checkpoint if it lacks its validation predictions. */
  public TrainingStage rescored() {
    return new TrainingStage(Stream.concat(behind.stream(), Stream.of(stop)).toList(), stop);
  }

  boolean rescores() {
    return behind.contains(stop);
  }

  /** The hash of the part of a whole training that ends at a stop, or of all of it for 0. */
  static String hash(String whole, int stop) {
    return stop == 0 ? whole : Hashes.id(List.of(whole, "stop", String.valueOf(stop)));
  }
}
