package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eegsweep.simd.Samples.AT;
import static org.eegsweep.simd.Samples.writes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ElementwiseTest {
  private final Elementwise maps = Simd.maps();
  private final float[] a = Samples.values(100, 1);
  private final float[] b = Samples.values(100, 2);

  @Test
  void mapsAtEveryLength() {
    IntStream.rangeClosed(0, 50)
        .forEach(
            n -> {
              writes(n, y -> maps.affine(n, 2, -1, a, 1, y, AT), i -> 2.0 * a[1 + i] - 1, 1e-6);
              writes(n, y -> maps.plus(n, a, 1, b, 2, y, AT), i -> a[1 + i] + b[2 + i], 0);
              writes(n, y -> maps.minus(n, a, 1, b, 2, y, AT), i -> a[1 + i] - b[2 + i], 0);
              writes(n, y -> maps.times(n, a, 1, b, 2, y, AT), i -> a[1 + i] * b[2 + i], 0);
              writes(n, y -> maps.over(n, a, 1, b, 2, y, AT), i -> a[1 + i] / b[2 + i], 0);
              writes(
                  n,
                  y -> maps.blend(n, 2, 3, 4, a, 1, b, 2, y, AT),
                  i -> 2.0 * a[1 + i] + 3.0 * b[2 + i] + 4,
                  2e-6);
              writes(
                  n,
                  y -> maps.fma(n, a, 1, b, 2, a, 3, y, AT),
                  i -> (double) a[1 + i] * b[2 + i] + a[3 + i],
                  1e-6);

              writes(n, y -> maps.atLeast(n, 0.1f, a, 1, y, AT), i -> Math.max(0.1f, a[1 + i]), 0);
              writes(
                  n,
                  y -> maps.above(n, 0.1f, a, 1, b, 2, y, AT),
                  i -> a[1 + i] > 0.1f ? b[2 + i] : 0,
                  0);
            });
  }

  @Test
  void dropsTheSameValuesAtAnyWidthAndInAnyPieces() {
    float[] plain = new float[a.length];
    new Elementwise().drop(a.length, 0.3, -77, 0, a, 0, plain, 0);
    IntStream.rangeClosed(0, 50)
        .forEach(n -> writes(n, y -> maps.drop(n, 0.3, -77, 9, a, 9, y, AT), i -> plain[9 + i], 0));
  }

  @Test
  void dropsFromABundleWhatItDropsFromTheRows() {
    int lanes = Simd.products().lanes();
    int steps = 7;
    float[] rows = Samples.values(lanes * steps, 5);
    float[] bundle = new float[AT + rows.length];
    Simd.moves().transpose(lanes, steps, rows, 0, steps, bundle, AT, lanes);
    float[] expected = bundle.clone();
    new Elementwise().drop(rows.length, 0.3, -77, 9, rows, 0, rows, 0);
    Simd.moves().transpose(lanes, steps, rows, 0, steps, expected, AT, lanes);

    maps.dropBundle(steps, 0.3, -77, 9, bundle, AT);

    assertThat(bundle).containsExactly(expected);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 0.9})
  void dropsIndependentlyAtTheRate(double rate) {
    int n = 100_000;
    float[] ones = new float[n];
    Arrays.fill(ones, 1);
    float[] first = new float[n];
    float[] second = new float[n];
    maps.drop(n, rate, 0x1234_5678_9ABC_DEF0L, 0, ones, 0, first, 0);
    maps.drop(n, rate, 0x1234_5679_9ABC_DEF0L, 0, ones, 0, second, 0);

    assertThat(IntStream.range(0, n).mapToObj(i -> first[i]).distinct())
        .containsOnly(0f, (float) (1 / (1 - rate)));
    assertThat(Samples.sum(n, i -> first[i] == 0 ? 1 : 0) / n).isCloseTo(rate, within(0.006));
    assertThat(Samples.sum(n, i -> first[i] + second[i] == 0 ? 1 : 0) / n)
        .isCloseTo(rate * rate, within(0.006));
    assertThat(Samples.sum(n - 1, i -> first[i] + first[i + 1] == 0 ? 1 : 0) / n)
        .isCloseTo(rate * rate, within(0.006));
  }

  @Test
  void theFirstOfTheLargestOrTheFirstNanWinsAtEveryLength() {
    float nan = Float.NaN;
    float low = Float.NEGATIVE_INFINITY;
    float[][] rounds = {
      {1, 2, 2},
      {nan, 5, nan},
      {0, nan, 9},
      {3, 3, 4},
      {-0f, 0, -1},
      {low, low, low},
      {-low, 1, nan}
    };
    int[] winner = {1, 0, 1, 2, 0, 0, 2};
    for (int n = 0; n <= 50; n++) {
      for (float sign : new float[] {1, -1}) {
        float[] x = new float[1 + 3 * n];
        for (int i = 0; i < 3 * n; i++) {
          x[1 + i] = sign * rounds[i % n % rounds.length][i / n];
        }
        float[] places = Samples.values(n, 1);
        maps.argmax(n, 3, n, sign, x, 1, places);
        for (int i = 0; i < n; i++) {
          assertThat(places[i]).isEqualTo(winner[i % rounds.length]);
        }
      }
    }
  }
}
