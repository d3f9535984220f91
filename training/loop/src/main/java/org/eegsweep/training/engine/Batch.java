package org.eegsweep.training.engine;

import java.util.Arrays;
import java.util.List;

/**
 * The examples of one training step.
 *
 * @param ids each example's id, under which an engine may cache values computed from the example.
 *     An id other than {@link #FRESH} denotes the same values throughout a model's life.
 */
public record Batch(List<float[]> signals, int[] labels, int[] ids) {
  /** The id of an example that will not come again, such as an augmented one. */
  public static final int FRESH = -1;

  public static Batch fresh(List<float[]> signals, int[] labels) {
    int[] ids = new int[labels.length];
    Arrays.fill(ids, FRESH);
    return new Batch(signals, labels, ids);
  }

  public int size() {
    return labels.length;
  }
}
