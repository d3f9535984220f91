package org.eegsweep.jobs.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eegsweep.core.Origin;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.jobs.spec.SearchSpec;
import org.eegsweep.jobs.spec.SpecValues;
import org.junit.jupiter.api.Test;

class SamplerTest {
  @Test
  void sobolPutsOnePointInEachOfSixteenStripsOfEveryDimension() {
    for (long seed = 0; seed < 3; seed++) {
      Sampler sobol = new Sampler.Sobol(5, seed);
      List<double[]> places =
          IntStream.range(0, 16).mapToObj(i -> sobol.draw(i, List.of(), List.of())).toList();
      for (int dimension : new int[] {0, 1, 2, 3, 4}) {
        assertThat(places)
            .extracting(place -> (int) (16 * place[dimension]))
            .doesNotHaveDuplicates()
            .allMatch(i -> i >= 0 && i < 16);
      }
    }
  }

  @Test
  void tpeFindsABowlThatRandomDrawsMiss() {
    long wins =
        LongStream.range(0, 20)
            .filter(
                seed ->
                    best(new TpeSampler(new int[] {0, 0, 0, 4}, seed))
                        < best(new Sampler.Uniform(4, seed)))
            .count();

    assertThat(wins).isGreaterThanOrEqualTo(17);
  }

  @Test
  void aKernelDensityHasMassOne() {
    ParzenEstimator parzen =
        new ParzenEstimator(
            new int[] {0, 4}, List.of(new double[] {0.02, 0.1}, new double[] {0.6, 0.9}), 12, 0.5);

    double mass =
        IntStream.range(0, 4000)
            .mapToDouble(i -> parzen.density(new double[] {(i % 1000 + 0.5) / 1000, i / 4000.0}))
            .average()
            .orElseThrow();

    assertThat(mass).isCloseTo(1, within(1e-4));
  }

  @Test
  void numbersReachBothEndsAndStayOnTheirSteps() {
    assertThat(values("{min: 3, max: 8, step: 2}")).containsOnly("3", "5", "7");
    assertThat(values("{min: 1, max: 4, step: 1, log: true}")).containsOnly("1", "2", "3", "4");
    assertThat(values("{min: 0.999, max: 0.9999}")).doesNotHaveDuplicates().startsWith("0.999");
    assertThat(values("{min: 1e-4, max: 1, log: true}"))
        .startsWith("0.0001")
        .contains("0.001", "0.01", "0.1");
  }

  private static List<String> values(String interval) {
    Dimension numbers =
        new Dimension.Numbers(
            BoundSection.parse(interval, SearchSpec.Interval.class), new Origin("test", 0));
    return IntStream.range(0, 100).mapToObj(i -> SpecValues.text(numbers.at(i / 100.0))).toList();
  }

  private static double best(Sampler sampler) {
    List<double[]> ranked = new ArrayList<>();
    for (int trial = 0; trial < 60; trial++) {
      ranked.add(sampler.draw(trial, ranked, List.of()));
      ranked.sort(Comparator.comparingDouble(SamplerTest::bowl));
    }
    return bowl(ranked.get(0));
  }

  private static double bowl(double[] x) {
    return Math.pow(x[0] - 0.3, 2)
        + Math.pow(x[1] - 0.8, 2)
        + Math.pow(x[2] - 0.5, 2)
        + ((int) (4 * x[3]) == 2 ? 0 : 0.1);
  }
}
