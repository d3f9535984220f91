package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eegsweep.simd.Samples.AT;
import static org.eegsweep.simd.SymmetricMixes.BLOCK;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetricMixesTest {
  private final int lanes = Simd.products().lanes();

  /** What the routines may read but not use is NaN. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 8, 9, 16, 21, 47})
  void mixesFromTheLowerBlocksAlone(int n) {
    float[] noise = Samples.values(n * n, 1);
    int[] rows = IntStream.range(0, n).map(i -> i * (n + 1)).toArray();
    float[] a = new float[AT + n * (n + 1) + BLOCK];
    Arrays.fill(a, Float.NaN);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < Math.min(n, (i / BLOCK + 1) * BLOCK); j++) {
        a[AT + rows[i] + j] = noise[Math.max(i, j) * n + Math.min(i, j)];
      }
    }
    float[] x = Samples.values(AT + (n + BLOCK) * lanes, 2);
    Arrays.fill(x, AT + n * lanes, x.length, Float.NaN);

    for (SymmetricMixes mixes : List.of(Simd.symmetricMixes(), new SymmetricMixes(lanes))) {
      float[] mixed = Samples.values((n + BLOCK) * lanes, 3);
      float[] differences = mixed.clone();
      mixes.mix(n, rows, a, AT, x, AT, mixed);
      mixes.mixDifferences(n, rows, a, AT, x, AT, differences);
      for (int at = 0; at < n * lanes; at++) {
        int j = at / lanes;
        int lane = at % lanes;
        double weights = Samples.sum(n, i -> noise[Math.max(i, j) * n + Math.min(i, j)]);
        double sum =
            Samples.sum(
                n,
                i ->
                    (double) noise[Math.max(i, j) * n + Math.min(i, j)] * x[AT + i * lanes + lane]);
        assertThat((double) mixed[at]).isCloseTo(sum, within(2e-5));
        assertThat((double) differences[at]).isCloseTo(sum - weights * x[AT + at], within(2e-5));
      }
    }
  }
}
