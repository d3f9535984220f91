package org.eegsweep.simd;

import static org.eegsweep.simd.Samples.AT;
import static org.eegsweep.simd.Samples.sum;
import static org.eegsweep.simd.Samples.writes;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BundleFiltersTest {
  private final BundleFilters series = Simd.series();
  private final int lanes = Simd.products().lanes();
  private final float[] w = Samples.values(2000, 1);
  private final float[] x = Samples.values(20_000, 2);

  @Test
  void mixesAtEveryLength() {
    IntStream.rangeClosed(1, 40)
        .forEach(
            n -> {
              int k = 1 + n % 19;
              writes(
                  n * lanes,
                  y -> series.mix(n, k, w, 1, x, 2, 50, y, AT),
                  i ->
                      sum(
                          k,
                          p -> (double) w[1 + p * lanes + i % lanes] * x[2 + 50 * p + i / lanes]),
                  1e-5);
              writes(
                  2 * n * lanes,
                  y -> series.mixTwo(n, k, w, 1, 300, x, 2, 50, y, AT, n * lanes),
                  i ->
                      sum(
                          k,
                          p ->
                              (double) w[1 + i / lanes / n * 300 + p * lanes + i % lanes]
                                  * x[2 + 50 * p + i / lanes % n]),
                  1e-5);
              float[] totals = new float[3 * k * lanes];
              series.unmix(3, n, k, w, 0, 650, x, 0, 50, totals);
              writes(
                  3 * k * lanes,
                  y -> System.arraycopy(totals, 0, y, AT, 3 * k * lanes),
                  i ->
                      sum(
                          n,
                          t ->
                              (double) w[i / lanes / k * 650 + t * lanes + i % lanes]
                                  * x[50 * (i / lanes % k) + t]),
                  1e-5);
            });
  }

  @Test
  void correlatesAtEveryLength() {
    IntStream.rangeClosed(1, 26)
        .forEach(
            n ->
                IntStream.concat(IntStream.rangeClosed(1, 10), IntStream.of(55))
                    .forEach(
                        k ->
                            writes(
                                n * lanes,
                                y -> series.correlate(n, k, w, 1, x, 2, y, AT),
                                i -> correlation(k, i),
                                1e-5)));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 15})
  void filtersAtEveryLengthAndAcrossChunks(int k) {
    IntStream.concat(IntStream.rangeClosed(1, 20), IntStream.rangeClosed(509, 518))
        .forEach(
            n ->
                writes(
                    n * lanes,
                    roomy(n, y -> series.filter(n, k, w, 1, x, 2, y, AT)),
                    i -> correlation(k, i),
                    1e-5));
  }

  private double correlation(int k, int i) {
    return sum(k, p -> (double) w[1 + p * lanes + i % lanes] * x[2 + i + p * lanes]);
  }

  /** Gives a routine the room that it asks for after its steps, filled with NaN. */
  private Consumer<float[]> roomy(int steps, Consumer<float[]> routine) {
    return y -> {
      float[] longer = new float[AT + (steps + BundleFilters.TAPS) * lanes];
      Arrays.fill(longer, Float.NaN);
      routine.accept(longer);
      System.arraycopy(longer, AT, y, AT, steps * lanes);
    };
  }
}
