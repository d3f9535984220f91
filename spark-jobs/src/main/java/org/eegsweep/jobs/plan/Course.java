package org.eegsweep.jobs.plan;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.eegsweep.jobs.workspace.Hashes;

/**
 * How far a row's cells train. A search stops them on the way, to compare their validation scores;
 * each stop is a cell of its own, which keeps a checkpoint for the next and never sees test data.
 *
 * @param behind the epochs of the earlier stops, in order
 * @param stop the epoch to stop after, or 0 to train to the end and test
 */
public record Course(List<Integer> behind, int stop) implements Serializable {
  public static final Course WHOLE = new Course(List.of(), 0);

  public boolean tests() {
    return stop == 0;
  }

  /** The epochs that are left to it, of a recipe with so many. */
  public int epochs(int all) {
    return (tests() ? all : stop) - (behind.isEmpty() ? 0 : behind.get(behind.size() - 1));
  }

  /** The id of this part of the cell whose whole training has the given id. */
  public String id(String whole) {
    return tests() ? whole : id(whole, stop);
  }

  /** The ids of the earlier stops, the latest first. */
  public List<String> earlier(String whole) {
    return behind.stream()
        .sorted(Comparator.reverseOrder())
        .map(epoch -> id(whole, epoch))
        .toList();
  }

  private static String id(String whole, int stop) {
    return Hashes.id(List.of(whole, "stop", String.valueOf(stop)));
  }
}
