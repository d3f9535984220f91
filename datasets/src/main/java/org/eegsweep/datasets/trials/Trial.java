package org.eegsweep.datasets.trials;

import java.nio.FloatBuffer;
import java.util.List;

/**
 * One example.
 *
 * @param inputs one row-major array for each of {@link Preprocessing#shapes}: electrodes × samples
 *     in µV, or the features
 */
public record Trial(TrialInfo info, List<float[]> inputs) {
  /** Extracts the signal of a {@link TrialInfo#span} of this example. */
  public Trial cut(TrialInfo span) {
    if (span.samples() == info.samples()) {
      return this;
    }
    float[] whole = inputs.get(0);
    int electrodes = whole.length / info.samples();
    float[] part = new float[electrodes * span.samples()];
    for (int e = 0; e < electrodes; e++) {
      int from = e * info.samples() + span.offset() - info.offset();
      System.arraycopy(whole, from, part, e * span.samples(), span.samples());
    }
    return new Trial(span, List.of(part));
  }

  /** This example's inputs concatenated, as a network takes them. */
  public float[] joined() {
    if (inputs.size() == 1) {
      return inputs.get(0);
    }
    FloatBuffer all =
        FloatBuffer.wrap(new float[inputs.stream().mapToInt(input -> input.length).sum()]);
    inputs.forEach(all::put);
    return all.array();
  }
}
