package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eegsweep.simd.Samples.LONGEST;
import static org.eegsweep.simd.Samples.sum;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReductionsTest {
  private final Reductions sums = Simd.sums();
  private final float[] a = Samples.values(400, 1);
  private final float[] b = Samples.values(400, 2);

  @Test
  void reducesAtEveryLength() {
    IntStream.rangeClosed(1, LONGEST)
        .forEach(
            n -> {
              double total = sum(n, i -> a[1 + i]);
              assertThat((double) sums.sum(n, a, 1)).isCloseTo(total, within(2e-5));
              assertThat((double) sums.dot(n, 0.25f, -0.5f, a, 1, b, 2))
                  .isCloseTo(sum(n, i -> (a[1 + i] - 0.25) * (b[2 + i] + 0.5)), within(5e-5));
              assertThat((double) sums.max(n, a, 1))
                  .isEqualTo(IntStream.range(0, n).mapToDouble(i -> a[1 + i]).max().orElseThrow());

              double[] wide = new double[n + 5];
              assertThat(sums.widen(n, a, 1, wide, 2)).isCloseTo(total, within(1e-12));
              assertThat(sums.lagged(n, wide, 2, 5))
                  .isCloseTo(sum(n - 3, i -> (double) a[1 + i] * a[4 + i]), within(1e-11));

              double[] roomy = Arrays.copyOf(wide, n + 20);
              double[] lags = {9, 1, 1, 1, 1, 1};
              sums.addLagged(n, roomy, 2, 3, lags, 1);
              assertThat(lags[0]).isEqualTo(9);
              for (int lag = 0; lag < Reductions.LAGS; lag++) {
                int later = 3 + lag;
                assertThat(lags[1 + lag])
                    .isCloseTo(1 + sum(n, i -> roomy[2 + i] * roomy[later + i]), within(1e-11));
              }
            });
  }
}
