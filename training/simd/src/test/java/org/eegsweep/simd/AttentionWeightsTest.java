package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eegsweep.simd.Samples.AT;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AttentionWeightsTest {
  private static final int WIDTH = 32;
  private static final int QUERIES = 27;
  private static final long KEY = 0x1234_5678_9ABC_DEF0L;

  private final AttentionWeights attention = Simd.attention();
  private final float[] kept = new float[AT + 2 * WIDTH];
  private final int[] bits = new int[AT + 3 * WIDTH];

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 6, 7, 31, 32, 33, 70})
  void weighsWithTheMaskOfADropout(int keys) {
    float[] scores = Samples.values(keys * WIDTH, keys);
    float[] g = Samples.values(scores.length, 1);
    float[] offsets = Samples.values(WIDTH, 2);
    float[] factors = new float[scores.length];
    Arrays.fill(factors, 0.7f);
    for (int row = 0; row < keys; row++) {
      Simd.maps()
          .drop(WIDTH, 0.3, KEY, 11 + row * QUERIES, factors, row * WIDTH, factors, row * WIDTH);
    }
    float[] forward = scores.clone();
    int keyWidth = (keys + 15) / 16 * 16;
    float[] backward = new float[WIDTH * keyWidth];
    float[] toScores = backward.clone();
    Simd.moves().transpose(keys, WIDTH, scores, 0, WIDTH, backward, 0, keyWidth);
    Simd.moves().transpose(keys, WIDTH, g, 0, WIDTH, toScores, 0, keyWidth);

    attention.mask(keys, IntStream.range(0, WIDTH).toArray(), QUERIES, 0.3, KEY, 11, bits, AT);
    attention.maxima(keys, WIDTH, forward, kept, AT);
    attention.weigh(keys, WIDTH, forward, kept, AT, bits, AT);
    float[] again = scores.clone();
    float[] inPlace = g.clone();
    attention.differentiate(keys, WIDTH, again, kept, AT, bits, AT, offsets, 0, inPlace);
    attention.differentiateTransposed(
        WIDTH, WIDTH, keyWidth, backward, kept, AT, bits, AT, offsets, toScores);

    for (int j = 0; j < WIDTH; j++) {
      int column = j;
      double max =
          IntStream.range(0, keys)
              .mapToDouble(row -> scores[row * WIDTH + column])
              .max()
              .orElseThrow();
      double sum = 0;
      for (int i = j; i < scores.length; i += WIDTH) {
        double weight = Math.pow(2, scores[i] - max);
        sum += weight;
        assertThat((double) forward[i]).isCloseTo(weight * factors[i], within(1e-6));
        assertThat(again[i]).isEqualTo(forward[i]);
        assertThat((double) inPlace[i])
            .isCloseTo(weight * (factors[i] * g[i] + offsets[j]), within(1e-5));
        int transposed = j * keyWidth + i / WIDTH;
        assertThat((double) backward[transposed]).isCloseTo(weight * factors[i], within(1e-6));
        assertThat((double) toScores[transposed])
            .isCloseTo(weight * (factors[i] * g[i] + offsets[j]), within(1e-5));
      }
      assertThat((double) kept[AT + j]).isEqualTo(max);
      assertThat((double) kept[AT + WIDTH + j]).isCloseTo(sum, within(1e-5));
    }
  }

  @Test
  void theMaximumIsFoundAmongScoresOfEitherSign() {
    float[][] columns = {
      {-3, -1, -2}, {-1, 0, -0.5f}, {2, -7, 5}, {Float.NEGATIVE_INFINITY, -9, -9}
    };
    float[] scores = new float[3 * WIDTH];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = columns[i % columns.length][i / WIDTH];
    }
    attention.maxima(3, WIDTH, scores, kept, 0);
    assertThat(kept).startsWith(-1, 0, 5, -9, -1, 0, 5, -9);
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY})
  void aScoreThatHasDivergedSpoilsItsQuerysSum(float score) {
    float[] scores = Samples.values(3 * WIDTH, 1);
    scores[WIDTH + 5] = score;
    attention.maxima(3, WIDTH, scores, kept, 0);
    attention.weigh(3, WIDTH, scores, kept, 0, bits, 0);
    assertThat(kept[WIDTH + 5]).isNaN();
    assertThat(kept[WIDTH + 6]).isBetween(1f, 3f);
  }
}
