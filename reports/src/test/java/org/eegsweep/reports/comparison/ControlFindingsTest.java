package org.eegsweep.reports.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.reports.SampleResults;
import org.eegsweep.reports.results.CellResult;
import org.eegsweep.reports.results.Control;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.results.TrialOverlap;
import org.eegsweep.reports.tables.TerminalTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the report says of chance and of each control, on six subjects with two equal classes. */
class ControlFindingsTest {
  private final List<SweepResults.Variant> variants = new ArrayList<>();
  private final List<CellResult> cells = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
   SHUFFLED   | 0.5  | this control finds no leak
   SHUFFLED   | 0.7  | the split probably leaks
   BEFORE_CUE | 0.5  | there is no sign that order or drift
   BEFORE_CUE | 0.7  | the order of the trials, or drift, gives the class away
   EYES       | 0.78 | the forehead is enough, so eye movements are likely
   EYES       | 0.6  | the forehead holds part of the answer
   EYES       | 0.5  | the forehead alone is not shown to be enough
   BANDS      | 0.8  | that band is enough
   BANDS      | 0.4  | that band is not shown to be enough
   CLASSICAL  | 0.85 | the network has not earned its cost
   CLASSICAL  | 0.6  | the network is the better of the two
   CLASSICAL  | 0.799 | the network is ahead, but that may be chance
   """)
  void eachControlClaimsWhatItsScoreShows(Control.Kind kind, double score, String claim) {
    add("Base", 0.8, Optional.empty());
    add("control", score, Optional.of(new Control(kind, "Fp1")));
    SweepResults sweep = SampleResults.sweep(variants, cells);
    assertThat(ControlFindings.of(sweep, VariantSummary.of(sweep)))
        .singleElement()
        .asString()
        .contains(claim);
  }

  @Test
  void controlsChangeNeitherHolmsCorrectionNorTheAnswer() {
    add("Base", 0.8, Optional.empty());
    add("SE", 0.83, Optional.empty());
    SweepResults without = SampleResults.sweep(List.copyOf(variants), List.copyOf(cells));
    add("control: eyes", 0.95, Optional.of(new Control(Control.Kind.EYES, "Fp1")));
    add("control: bands", 0.5, Optional.of(new Control(Control.Kind.BANDS, "4-8 Hz")));
    SweepResults with = SampleResults.sweep(variants, cells);

    List<VariantSummary> rows = VariantSummary.of(with);
    assertThat(rows.get(1).comparison().holm()).isEqualTo(rows.get(1).comparison().p());
    assertThat(rows.get(2).comparison().holm()).isNaN();
    assertThat(Answer.of(with, rows)).isEqualTo(Answer.of(without, VariantSummary.of(without)));
    assertThat(TerminalTable.of(with)).containsPattern("SE .*\n-----.*\ncontrol: eyes");
  }

  @Test
  void aRowAtChanceIsNamed() {
    add("Base", 0.8, Optional.empty());
    add("Blind", 0.5, Optional.empty());
    SweepResults sweep = SampleResults.sweep(variants, cells);
    assertThat(ChanceRemarks.of(sweep.method().metric(), VariantSummary.of(sweep)))
        .containsExactly("Blind is not shown to be above chance.");
  }

  /** Adds a row whose subjects scatter about a mean, in another way than the row before. */
  private void add(String name, double mean, Optional<Control> control) {
    for (int subject = 0; subject < 6; subject++) {
      cells.add(
          SampleResults.cell(
              name,
              String.valueOf(subject),
              0,
              mean + 0.02 * ((subject + variants.size()) % 3 - 1)));
    }
    variants.add(
        new SweepResults.Variant(
            name,
            100,
            6,
            Map.of(),
            Optional.empty(),
            TrialOverlap.SAME,
            control,
            SweepResults.Testing.UNKNOWN));
  }
}
