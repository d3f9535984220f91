package org.eegsweep.reports.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.reports.SampleResults;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.PublishedScore;
import org.eegsweep.reports.results.ReportMethod;
import org.eegsweep.reports.results.SweepResults;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgreementTest {
  /** Four subjects with a mean of 0.7. Their deviation is 0.1155, or 0.1 with the divisor n. */
  private static final SweepResults SWEEP =
      SampleResults.sweep(
          SampleResults.cell("A", "1", 0, 0.6),
          SampleResults.cell("A", "2", 0, 0.6),
          SampleResults.cell("A", "3", 0, 0.8),
          SampleResults.cell("A", "4", 0, 0.8));

  private static final ReportMethod DIVISOR_N =
      new ReportMethod(
          List.of(Metric.ACCURACY),
          ReportMethod.Test.T,
          ReportMethod.Sided.TWO,
          ReportMethod.Deviation.SUBJECTS,
          0,
          List.of());

  @Test
  void theDivisorChangesTheDeviationAndNotTheTest() {
    assertThat(VariantSummary.of(SWEEP).get(0).score().deviation())
        .isCloseTo(Math.sqrt(0.04 / 3), within(1e-12));
    assertThat(VariantSummary.of(SampleResults.by(DIVISOR_N, SWEEP)).get(0).score().deviation())
        .isCloseTo(0.1, within(1e-12));

    SweepResults pair = SampleResults.rising(List.of("SE"), name -> Map.of());
    assertThat(VariantSummary.of(SampleResults.by(DIVISOR_N, pair)).get(1).comparison())
        .isEqualTo(VariantSummary.of(pair).get(1).comparison());
  }

  /**
   * The margins are 2·√((0.01 + 0.0225) / 4) = 0.1803, and 2·√(0.02 / 4) = 0.1414 without a
   * published deviation.
   */
  @ParameterizedTest
  @CsvSource({
    "0.880, 0.15, , AGREES",
    "0.881, 0.15, , DIFFERS",
    "0.559, NaN, , AGREES",
    "0.558, NaN, , DIFFERS",
    "0.7, 0.1, other epochs, NOT_COMPARABLE",
    "NaN, NaN, , UNKNOWN"
  })
  void aScoreAgreesWithinTwoStandardErrors(
      double mean, double std, @Nullable String caveat, Agreement expected) {
    PublishedScore paper =
        new PublishedScore(
            Map.of("accuracy", new PublishedScore.Estimate(mean, std)),
            Optional.empty(),
            "Table 1",
            Optional.ofNullable(caveat),
            Double.NaN);
    VariantSummary row =
        VariantSummary.of(
                SampleResults.by(DIVISOR_N, SWEEP).withPublished(variant -> Optional.of(paper)))
            .get(0);

    assertThat(Agreement.ofScore(row, Metric.ACCURACY, DIVISOR_N)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"0.038, AGREES", "0.115, DIFFERS", "NaN, UNKNOWN"})
  void aTestAgreesOnThePapersSideOfTheLevel(double p, Agreement expected) {
    PublishedScore paper =
        new PublishedScore(Map.of(), Optional.empty(), "Table 1", Optional.empty(), p);
    List<VariantSummary> rows =
        VariantSummary.of(
            SampleResults.rising(List.of("SE"), name -> Map.of())
                .withPublished(variant -> Optional.of(paper)));

    assertThat(rows.get(1).comparison().p()).isLessThan(0.001);
    assertThat(Agreement.ofTest(rows.get(1), rows.get(0))).isEqualTo(expected);
  }

  @Test
  void aCountInMillionsMatchesWhatRoundsToIt() {
    assertThat(new PublishedScore.Millions(900_000).matches(903_211)).isTrue();
    assertThat(new PublishedScore.Millions(2_100_000).matches(1_730_000)).isFalse();
  }
}
