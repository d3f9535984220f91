package org.eegsweep.training.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RocAucTest {
  @Test
  void countsPairsInOrderAndTiesAsHalves() {
    float[][] probabilities = {{.9f, .1f}, {.6f, .4f}, {.65f, .35f}, {.2f, .8f}, {.6f, .4f}};
    // Of the six pairs, four are in order, one is tied and one is reversed.
    assertThat(RocAuc.of(new int[] {0, 0, 1, 1, 1}, probabilities)).isEqualTo(4.5 / 6);
  }

  @Test
  void averagesEachClassAgainstTheRest() {
    Random random = new Random(0);
    int[] labels = random.ints(60, 0, 3).toArray();
    float[][] probabilities = new float[labels.length][];
    Arrays.setAll(
        probabilities,
        i -> {
          int first = random.nextInt(5);
          int second = random.nextInt(9 - first);
          return new float[] {first / 8f, second / 8f, (8 - first - second) / 8f, 0};
        });
    double expected =
        IntStream.range(0, 3)
            .mapToDouble(c -> byPairs(c, labels, probabilities))
            .average()
            .orElseThrow();
    assertThat(RocAuc.of(labels, probabilities)).isCloseTo(expected, within(1e-12));
  }

  @Test
  void ranksProbabilitiesThatHaveRoundedToOne() {
    assertThat(RocAuc.of(new int[] {0, 1}, new float[][] {{1e-20f, 1}, {1e-30f, 1}})).isEqualTo(1);
  }

  @Test
  void isUndefinedForOneClass() {
    assertThat(RocAuc.of(new int[] {1, 1}, new float[][] {{.3f, .7f}, {.6f, .4f}})).isNaN();
  }

  private static double byPairs(int label, int[] labels, float[][] probabilities) {
    return IntStream.range(0, labels.length)
        .filter(i -> labels[i] == label)
        .boxed()
        .flatMapToDouble(
            i ->
                IntStream.range(0, labels.length)
                    .filter(j -> labels[j] != label)
                    .mapToDouble(
                        j ->
                            (1 + Math.signum(probabilities[i][label] - probabilities[j][label]))
                                / 2))
        .average()
        .orElseThrow();
  }
}
