package org.eegsweep.training.loop;

import java.util.stream.IntStream;

/** How much each class's examples count in training. */
public enum ClassWeights {
  NONE,
  /** In inverse proportion to the class's size, so that all classes count equally. */
  BALANCED;

  /**
   * A weight for each class, such that the examples' mean weight is 1. A class with no example gets
   * 1.
   */
  public float[] of(int[] labels, int classes) {
    int[] counts = new int[classes];
    IntStream.of(labels).forEach(label -> counts[label]++);
    long present = IntStream.of(counts).filter(count -> count > 0).count();
    float[] weights = new float[classes];
    for (int c = 0; c < classes; c++) {
      weights[c] =
          this == NONE || counts[c] == 0
              ? 1
              : (float) ((double) labels.length / present / counts[c]);
    }
    return weights;
  }
}
