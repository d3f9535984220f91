package org.eegsweep.training.engine;

import java.util.Arrays;
import java.util.List;

/**
 * The examples of one step.
 *
 * @param ids an engine may keep what it works out from a training example under this number, which
 *     stands for the same values throughout a model's life, unless it is {@link #FRESH}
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
