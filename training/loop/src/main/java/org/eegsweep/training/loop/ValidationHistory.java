package org.eegsweep.training.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Tracks the epochs since the monitored validation score last improved. */
public final class ValidationHistory {
  /** For each epoch, the number of epochs since the best one up to then. */
  private final List<Integer> waits = new ArrayList<>();

  private double best = Double.NEGATIVE_INFINITY;

  /** Records an epoch's score, where higher is better. */
  void add(double score) {
    waits.add(score > best ? 0 : waiting() + 1);
    best = Math.max(best, score);
  }

  /** The number of epochs done. */
  int epochs() {
    return waits.size();
  }

  /** The number of epochs since the best; 0 if the last one is. */
  int waiting() {
    return waits.isEmpty() ? 0 : waits.get(waits.size() - 1);
  }

  IntStream waits() {
    return waits.stream().mapToInt(Integer::intValue);
  }
}
