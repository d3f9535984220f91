package org.eegsweep.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class SummaryTest {
  private final List<Summary> rows = Summary.of(Results.ragged("SE"));

  @Test
  void theSubjectIsTheUnit() {
    assertThat(rows.get(0).accuracy().mean()).isCloseTo(0.75, within(1e-12));
    assertThat(rows.get(0).accuracy().deviation()).isCloseTo(0.3 / Math.sqrt(2), within(1e-12));
  }

  @Test
  void comparesOnTheCellsThatBothHave() {
    assertThat(rows.get(1).difference().mean()).isCloseTo((0.1 - 0.05) / 2, within(1e-12));
  }

  @Test
  void theTerminalShowsWhatARowLacks() {
    assertThat(TerminalTable.of(Results.ragged("S\nE")))
        .startsWith(
            """
            demo (synthetic data)

            Variant  Parameters                      Cells   Accuracy (%)  Difference
            -------  ----------  -------------------------  -------------  ----------
            Base          3,692                        4/4  75.00 ± 21.21    baseline
            S E           3,692  2/4 (1 failed, 1 missing)  72.50 ± 17.68       +2.50
            """)
        .endsWith("Trials dropped: 5 (runs past the end).\n");
  }

  @Test
  void inventsNoFigure() {
    SweepResults sweep =
        Results.sweep(Results.cell("A", "1", 0, Double.NaN), Results.cell("B", "1", 0, 0.5));
    assertThat(Table.ofVariants(Summary.of(sweep)).rows())
        .extracting(row -> row.subList(3, 5))
        .containsExactly(List.of("-", "baseline"), List.of("50.00", "-"));
  }
}
