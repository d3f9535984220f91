package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/** Seeded operands, and a check that a routine wrote what it should and nothing beside. */
final class Samples {
  /** Every tail of the widest block, which is 8 vectors of 16. */
  static final int LONGEST = 2 * 8 * 16 + 17;

  static final int AT = 3;
  private static final float UNTOUCHED = 12345;

  private Samples() {}

  static float[] values(int size, long seed) {
    Random random = new Random(seed);
    float[] values = new float[size];
    for (int i = 0; i < size; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }

  /** Has the routine write n values at {@link #AT}, and compares them. */
  static void writes(
      int n, Consumer<float[]> routine, IntToDoubleFunction expected, double tolerance) {
    float[] y = new float[n + 2 * AT];
    Arrays.fill(y, UNTOUCHED);
    routine.accept(y);
    for (int i = -AT; i < n + AT; i++) {
      double wanted = i >= 0 && i < n ? expected.applyAsDouble(i) : UNTOUCHED;
      if (!(Math.abs(y[AT + i] - wanted) <= tolerance * Math.max(1, Math.abs(wanted)))) {
        assertThat((double) y[AT + i]).as("value %d of %d", i, n).isEqualTo(wanted);
      }
    }
  }

  static double sum(int n, IntToDoubleFunction term) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += term.applyAsDouble(i);
    }
    return sum;
  }
}
