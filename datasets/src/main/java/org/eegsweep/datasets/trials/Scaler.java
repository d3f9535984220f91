package org.eegsweep.datasets.trials;

import java.util.Arrays;

/**
 * Applies a {@link FittedScaling} to any range of an example's values, in place. The example is
 * divided into equal parts, each with its own mean and standard deviation.
 */
public final class Scaler {
  /** Leaves values as they are. */
  public static final Scaler NONE = new Scaler(new float[0], new float[0]);

  private final float[] mean;
  private final float[] deviation;

  Scaler(float[] mean, float[] deviation) {
    this.mean = mean;
    this.deviation = deviation;
  }

  /**
   * Scales {@code count} values that start at {@code x[at]}.
   *
   * @param from the index of the first of them within their example
   * @param length the number of values of the whole example
   */
  public void apply(float[] x, int at, int count, int from, int length) {
    if (mean.length == 0) {
      return;
    }
    int size = length / mean.length;
    if (size == 1) {
      scaleEach(x, at, count, from);
      return;
    }
    int part = from / size;
    int start = at;
    int end = Math.min(at + count, at + (part + 1) * size - from);
    while (start < at + count) {
      scale(x, start, end, mean[part], deviation[part]);
      part++;
      start = end;
      end = Math.min(at + count, end + size);
    }
  }

  /**
   * The same scaler with a mean and a deviation for each value of an example of this length. One
   * long loop is faster than a short one for each electrode.
   */
  public Scaler expanded(int length) {
    if (mean.length == 0) {
      return this;
    }
    int size = length / mean.length;
    Scaler each = new Scaler(new float[length], new float[length]);
    for (int part = 0; part < mean.length; part++) {
      Arrays.fill(each.mean, part * size, (part + 1) * size, mean[part]);
      Arrays.fill(each.deviation, part * size, (part + 1) * size, deviation[part]);
    }
    return each;
  }

  private void scaleEach(float[] x, int at, int count, int from) {
    if (at == from) {
      // The JIT vectorises a loop only if all its arrays have the same index.
      for (int i = from; i < from + count; i++) {
        x[i] = (x[i] - mean[i]) / deviation[i];
      }
    } else {
      for (int i = 0; i < count; i++) {
        x[at + i] = (x[at + i] - mean[from + i]) / deviation[from + i];
      }
    }
  }

  private static void scale(float[] x, int from, int to, float centre, float spread) {
    for (int i = from; i < to; i++) {
      x[i] = (x[i] - centre) / spread;
    }
  }
}
