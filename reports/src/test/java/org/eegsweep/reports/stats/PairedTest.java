package org.eegsweep.reports.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;

class PairedTest {
  @Test
  void matchesScipy() throws IOException {
    JsonNode cases =
        new ObjectMapper().readTree(Needs.shared("golden/statistics.json").toFile()).get("paired");
    assertThat(cases).isNotEmpty();
    for (JsonNode golden : cases) {
      PairedDifferences paired =
          new PairedDifferences(
              IntStream.range(0, golden.get("variant").size())
                  .mapToDouble(
                      i ->
                          golden.at("/variant/" + i).asDouble()
                              - golden.at("/baseline/" + i).asDouble())
                  .toArray());
      Map.of(
              "/t", paired.t(),
              "/p_two_sided", paired.tTest().orElseThrow().twoSided(),
              "/p_greater", paired.tTest().orElseThrow().greater(),
              "/ci95/0", paired.mean() - paired.margin(),
              "/ci95/1", paired.mean() + paired.margin(),
              "/wilcoxon_exact_p", paired.wilcoxon().orElseThrow().twoSided())
          .forEach(
              (key, value) ->
                  assertThat(value).as(key).isCloseTo(golden.at(key).asDouble(), within(1e-9)));
    }
  }

  @Test
  void wilcoxonDropsZerosAndSharesTiedRanksDespiteRounding() {
    // The ranks 1.5, -1.5 and 3 give 4.5. Of 8 choices of signs, 7 give up to 5, and 3 from 4 up.
    PairedDifferences paired =
        new PairedDifferences(new double[] {0.3 - 0.2, 0.7 - 0.8, 0.5, 0.1 + 0.2 - 0.3});
    assertThat(paired.wilcoxon()).contains(new TailProbabilities(7 / 8.0, 3 / 8.0));
  }

  @Test
  void wilcoxonOfManyIsNormal() {
    // With equal sizes it is the sign test: z = (60 − 40) / √100.
    double[] signs = IntStream.range(0, 100).mapToDouble(i -> i < 60 ? 1 : -1).toArray();
    assertThat(new PairedDifferences(signs).wilcoxon().orElseThrow().greater())
        .isCloseTo(0.022750131948179, within(1e-12));
  }

  @Test
  void withoutVarianceThereIsNoT() {
    PairedDifferences constant = new PairedDifferences(new double[] {0.3 - 0.2, 0.8 - 0.7, 0.1});
    assertThat(constant.tTest()).isEmpty();
    assertThat(constant.margin()).isNaN();
    assertThat(constant.wilcoxon().orElseThrow().twoSided()).isEqualTo(0.25);
    assertThat(new PairedDifferences(new double[] {0, 0}).wilcoxon()).isEmpty();
    assertThat(new PairedDifferences(new double[] {1}).wilcoxon()).isEmpty();
  }

  @Test
  void holmStepsDownAndSkipsWhatWasNotTested() {
    double[] adjusted = Holm.adjust(0.04, 0.01, 0.03, 0.6, Double.NaN);
    assertThat(Arrays.copyOf(adjusted, 4))
        .containsExactly(new double[] {0.09, 0.04, 0.09, 0.6}, within(1e-12));
    assertThat(adjusted[4]).isNaN();
    assertThat(Holm.adjust(0.7, 0.6)).containsExactly(1, 1);
  }
}
