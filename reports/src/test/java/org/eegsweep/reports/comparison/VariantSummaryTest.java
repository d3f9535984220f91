package org.eegsweep.reports.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.reports.SampleResults;
import org.eegsweep.reports.results.CellResult;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.ReportMethod;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.results.TrialOverlap;
import org.eegsweep.reports.tables.TerminalTable;
import org.junit.jupiter.api.Test;

class VariantSummaryTest {
  private final List<VariantSummary> rows = VariantSummary.of(SampleResults.ragged("SE"));
  private final SweepResults rising = SampleResults.rising(List.of("A", "B"), name -> Map.of());

  @Test
  void theSubjectIsTheUnit() {
    assertThat(rows.get(0).score().mean()).isCloseTo(0.75, within(1e-12));
    assertThat(rows.get(0).score().deviation()).isCloseTo(0.3 / Math.sqrt(2), within(1e-12));
  }

  @Test
  void theDeviationMayBeOverSeeds() {
    SweepResults sweep =
        SampleResults.sweep(
            SampleResults.cell("A", "1", 0, 0.5),
            SampleResults.cell("A", "2", 0, 0.9),
            SampleResults.cell("A", "1", 1, 0.6),
            SampleResults.cell("A", "2", 1, 1));
    ReportMethod method =
        new ReportMethod(
            List.of(Metric.ACCURACY),
            ReportMethod.Test.T,
            ReportMethod.Sided.TWO,
            ReportMethod.Deviation.SEEDS);
    assertThat(TerminalTable.of(SampleResults.by(method, sweep)))
        .contains("75.00 ± 7.07", "over seeds");
  }

  @Test
  void comparesOnTheCellsThatBothHave() {
    assertThat(rows.get(1).comparison().difference()).isCloseTo((0.1 - 0.05) / 2, within(1e-12));
  }

  @Test
  void wholeRowsWithOtherSeedsPairBySubject() {
    SweepResults sweep =
        SampleResults.sweep(
            IntStream.range(0, 8)
                .mapToObj(i -> SampleResults.cell(i < 4 ? "A" : "B", "s" + i % 2, i, i / 10.0))
                .toArray(CellResult[]::new));
    assertThat(VariantSummary.of(sweep).get(1).comparison().difference())
        .isCloseTo(0.4, within(1e-12));
    assertThat(answer(sweep).headline())
        .isEqualTo("No test is possible where every subject differs by the same amount.");
  }

  @Test
  void theAnswerNamesTheBestFirst() {
    Answer answer = answer(rising);
    assertThat(answer.headline()).isEqualTo("B and A beat Base.");
    assertThat(answer.details().get(0))
        .matches(
            "B: \\+\\d.\\d\\d points \\(95% interval \\+.* to \\+.*; Holm p <0.001; better in 9 of 9 subjects\\).");
    assertThat(answer(SampleResults.ragged("SE")).headline())
        .isEqualTo("No variant is shown to beat Base.");
  }

  @Test
  void aLowerLossIsBetterAndOneSideHalvesP() {
    ReportMethod method =
        new ReportMethod(
            List.of(new Metric("loss")),
            ReportMethod.Test.WILCOXON,
            ReportMethod.Sided.ONE,
            ReportMethod.Deviation.SUBJECTS);
    Comparison against = VariantSummary.of(SampleResults.by(method, rising)).get(1).comparison();
    assertThat(against.difference()).isNegative();
    assertThat(List.of(against.p(), against.holm())).containsExactly(1 / 512.0, 2 / 512.0);
    assertThat(against.verdict()).isEqualTo(Comparison.Verdict.BETTER);
  }

  @Test
  void aVariantThatLosesIsCalledWorse() {
    List<SweepResults.Variant> reversed =
        List.of(rising.variants().get(2), rising.variants().get(0));
    Answer answer = answer(SampleResults.sweep(reversed, rising.cells()));
    assertThat(answer.headline()).matches("Base \\(-\\d.\\d\\d points\\) is worse than B\\.");
    assertThat(answer.details().get(0)).startsWith("Base: -").contains("Holm p <0.001");
  }

  @Test
  void seedsOfASingleSubjectAllowNoTest() {
    SweepResults sweep =
        SampleResults.sweep(
            IntStream.range(0, 8)
                .mapToObj(i -> SampleResults.cell(i < 4 ? "A" : "B", "1", i % 4, i * i / 100.0))
                .toArray(CellResult[]::new));
    assertThat(TerminalTable.of(sweep))
        .containsOnlyOnce("No test is possible with a single subject.")
        .doesNotContain("Holm");
  }

  @Test
  void rowsThatScoreAlikeAreSaidTo() {
    SweepResults sweep =
        SampleResults.sweep(
            Stream.of("lr=1", "lr=2")
                .flatMap(
                    name ->
                        Stream.of("1", "2", "3", "4")
                            .map(subject -> SampleResults.cell(name, subject, 0, 0.5)))
                .toArray(CellResult[]::new));
    assertThat(answer(sweep).headline()).isEqualTo("No variant differs from the baseline.");
  }

  @Test
  void aRankTestThatTheMeanContradictsNamesNoWinner() {
    // Eleven subjects gain a little, and one loses much.
    SweepResults sweep = against(12, i -> i == 0 ? -0.258 : 0.001 * i);
    ReportMethod method =
        new ReportMethod(
            List.of(Metric.ACCURACY),
            ReportMethod.Test.WILCOXON,
            ReportMethod.Sided.TWO,
            ReportMethod.Deviation.SUBJECTS);
    assertThat(VariantSummary.of(SampleResults.by(method, sweep)).get(1).comparison().holm())
        .isLessThan(0.05);
    assertThat(answer(SampleResults.by(method, sweep)).headline())
        .isEqualTo("B (-1.60 points) differs from A by rank, but its mean does not agree.");
  }

  @Test
  void aLargeLossIsTheAnswerWhicheverSideIsTested() {
    SweepResults sweep = against(5, i -> -0.5 - 0.01 * i);
    assertThat(TerminalTable.of(sweep)).endsWith("B (-52.00 points) is worse than A.\n");
    ReportMethod method =
        new ReportMethod(
            List.of(Metric.ACCURACY),
            ReportMethod.Test.T,
            ReportMethod.Sided.ONE,
            ReportMethod.Deviation.SUBJECTS);
    assertThat(answer(SampleResults.by(method, sweep)).headline())
        .isEqualTo("B (-52.00 points) is behind A, which a one-sided test does not examine.");
  }

  @Test
  void aRowThatLacksCellsIsOnlyAhead() {
    SweepResults sweep = against(8, i -> i < 3 ? 0.2 + 0.001 * i : Double.NaN);
    assertThat(answer(sweep).headline())
        .isEqualTo(
            "B (+20.10 points; only 3 of 8 cells, 5 failed) is ahead of A, but only on the cells that finished.");
    List<SweepResults.Variant> reversed = List.of(sweep.variants().get(1), sweep.variants().get(0));
    assertThat(answer(sweep.withVariants(reversed)).headline())
        .startsWith("A (-20.10 points; the baseline has 3 of 8 cells, 5 failed) is behind B");
  }

  @Test
  void theAnswerNamesWhatIsBetterWhatIsWorseAndWhatHasNoTest() {
    SweepResults sweep = SampleResults.rising(List.of("A", "B", "C"), name -> Map.of());
    List<SweepResults.Variant> rows = sweep.variants();
    SweepResults.Variant other =
        new SweepResults.Variant(
            "C",
            1,
            9,
            Map.of(),
            Optional.empty(),
            new TrialOverlap.Incomparable("where the classes differ"),
            Optional.empty(),
            SweepResults.Testing.UNKNOWN);
    assertThat(
            answer(sweep.withVariants(List.of(rows.get(1), rows.get(0), rows.get(2), other)))
                .headline())
        .matches(
            "B beats A\\. Base \\(.*\\) is worse than A\\. For C, no test is possible where the classes differ\\.");
  }

  /** A baseline A, and a row B that gains so much on each subject; NaN is a failed cell. */
  private static SweepResults against(int subjects, IntToDoubleFunction gain) {
    List<CellResult> cells = new ArrayList<>();
    for (int i = 0; i < subjects; i++) {
      cells.add(SampleResults.cell("A", "s" + i, 0, 0.7));
      cells.add(SampleResults.cell("B", "s" + i, 0, 0.7 + gain.applyAsDouble(i)));
    }
    return SampleResults.sweep(
        Stream.of("A", "B")
            .map(name -> new SweepResults.Variant(name, 1, subjects, Map.of(), Optional.empty()))
            .toList(),
        cells);
  }

  private static Answer answer(SweepResults sweep) {
    return Answer.of(sweep, VariantSummary.of(sweep));
  }
}
