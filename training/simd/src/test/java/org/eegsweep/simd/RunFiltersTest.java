package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eegsweep.simd.RunFilters.RUN;
import static org.eegsweep.simd.Samples.AT;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunFiltersTest {
  private final RunFilters fast = Simd.runs();
  private final int lanes = Simd.products().lanes();
  private final float[] w = Samples.values(2000, 1);
  private final float[] x = Samples.values(2000, 2);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void agreesWithThePlainLoops(int k) {
    int[] terms = new Random(k).ints(4L * k, 0, 1000).toArray();
    int[] places = {AT, 2 * RUN * lanes + 1};
    int[] starts = {0, k, k, 2 * k}; // The second run has no term.
    List<BiConsumer<RunFilters, float[]>> routines =
        List.of(
            (runs, y) -> runs.mix(k, w, 1, x, 50, 0, y, places),
            (runs, y) -> runs.mix(k, w, 1, x, 50, 1, y, places),
            (runs, y) -> runs.remix(3 * RUN - 1, terms, w, 1, x, 2, y, AT),
            (runs, y) -> runs.filter(starts, terms, w, 1, x, y, AT),
            (runs, y) -> runs.correlate(terms, w, x, y, AT));
    for (BiConsumer<RunFilters, float[]> routine : routines) {
      float[] expected = Samples.values(4 * RUN * lanes, 3);
      float[] actual = expected.clone();
      routine.accept(new RunFilters(lanes), expected);
      routine.accept(fast, actual);
      assertThat(actual).containsExactly(expected, within(1e-5f));
    }
  }

  /** A run that diverges must show it, whichever sign bit its NaN has. */
  @Test
  void aBentMixIsExactlyAReluAndKeepsANaN() {
    float[] halves = new float[lanes];
    Arrays.fill(halves, 0.5f);
    float[] values = {
      -3.7f, 0, 1e-20f, 0.1f, 3e30f, -1e-20f, Float.NaN, Float.intBitsToFloat(0xFFC00000)
    };
    float[] y = new float[RUN * lanes];

    fast.mix(1, halves, 0, values, 0, 1, y, new int[1]);

    for (int t = 0; t < RUN; t++) {
      assertThat(Float.valueOf(y[t * lanes])).isEqualTo(Float.valueOf(Math.max(values[t], 0)));
    }
  }
}
