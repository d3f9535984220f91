package org.eegsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DrawsTest {
  @Test
  void followsFromSeedPurposeAndIndices() {
    assertThat(Draws.of(1, "order", 2).bits()).isEqualTo(Draws.of(1, "order", 2).bits());
    assertThat(
            Stream.of(
                    Draws.of(1, "order"),
                    Draws.of(2, "order"),
                    Draws.of(1, "weights"),
                    Draws.of(1, "order", 0),
                    Draws.of(1, "order", 0, 1),
                    Draws.of(1, "order", 1, 0))
                .map(Draws::bits))
        .doesNotHaveDuplicates();
  }

  @Test
  void normalHasItsMoments() {
    double[] x = DoubleStream.generate(Draws.of(0, "test")::normal).limit(100_000).toArray();
    assertThat(Arrays.stream(x).sum() / x.length).isCloseTo(0, within(0.015));
    assertThat(Arrays.stream(x).map(v -> v * v).sum() / x.length).isCloseTo(1, within(0.02));
  }

  @Test
  void everyPermutationIsAsLikely() {
    Draws draws = Draws.of(0, "test");
    Map<String, Integer> counts = new HashMap<>();
    for (int i = 0; i < 6000; i++) {
      counts.merge(Arrays.toString(draws.permutation(3)), 1, Integer::sum);
    }
    assertThat(counts.values()).hasSize(6).allSatisfy(n -> assertThat(n).isBetween(880, 1120));
  }
}
