package org.eegsweep.reports.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.reports.SampleResults;
import org.eegsweep.reports.comparison.VariantSummary;
import org.eegsweep.reports.results.PublishedScore;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.text.TextTable;
import org.junit.jupiter.api.Test;

class TablesTest {
  @Test
  void theTerminalShowsWhatARowLacks() {
    // The differences are 0.1 and −0.05: t = 1/3 on one degree of freedom, where the interval is ±
    // 12.706 errors.
    assertThat(TerminalTable.of(SampleResults.ragged("S\nE")))
        .startsWith(
            """
            demo (synthetic data)

            Variant   Accuracy (%)  Chance  Difference      95% interval      p  Holm p  Parameters                      Cells
            -------  -------------  ------  ----------  ----------------  -----  ------  ----------  -------------------------
            Base     75.00 ± 21.21   50.00    baseline                 -      -       -       3,692                        4/4
            S E      72.50 ± 17.68   50.00       +2.50  -92.80 to +97.80  0.795   0.795       3,692  2/4 (1 failed, 1 missing)
            """)
        .contains("on the cells that both rows have", "Trials dropped: 5 (runs past the end).\n");
  }

  @Test
  void inventsNoFigure() {
    SweepResults sweep =
        SampleResults.sweep(
            SampleResults.cell("A", "1", 0, Double.NaN), SampleResults.cell("B", "1", 0, 0.5));
    assertThat(table(sweep).rows())
        .extracting(row -> row.subList(1, 4))
        .containsExactly(List.of("-", "-", "baseline"), List.of("50.00", "50.00", "-"));
  }

  @Test
  void aPublishedFigureHasADifferenceOnlyIfItIsComparable() {
    SweepResults sweep =
        SampleResults.ragged("SE")
            .withPublished(
                variant ->
                    Optional.of(
                        new PublishedScore(
                            Map.of("accuracy", new PublishedScore.Estimate(0.7, 0.01)),
                            Optional.of(new PublishedScore.Exact(3700)),
                            "Table 1",
                            Optional.of("cells are missing")
                                .filter(why -> variant.name().equals("SE")),
                            Double.NaN)));
    TextTable table = table(sweep);
    assertThat(table.rows().get(0))
        .containsSequence("70.00 ± 1.00", "+5.00", "3,692 (paper: 3,700)");
    assertThat(table.rows().get(1)).containsSequence("70.00 ± 1.00", "not comparable");
    assertThat(table.caption())
        .contains("accuracy in Table 1.", "Not comparable, because cells are missing (SE).");
    assertThat(TableFiles.of(sweep).get(TableFiles.CSV))
        .contains(",0.7,0.01,3700,,Table 1,cells are missing,");
  }

  @Test
  void aCompanionStandsBesideItsRows() {
    SweepResults leaky =
        SampleResults.leaking(SampleResults.rising(List.of("SE", "ECA"), name -> Map.of()));
    TextTable table = table(leaky.withBeside(SampleResults.ragged("SE")));
    int column = table.header().indexOf("Whole trials");
    assertThat(table.rows())
        .extracting(row -> row.get(column))
        .containsExactly("75.00 ± 21.21", "72.50 ± 17.68 (2/4 cells)", "-");
    assertThat(table(leaky.withBeside(SampleResults.sweep(leaky.variants(), List.of()))).caption())
        .contains("The split leaks", "demo, which holds out whole trials, has no results yet");
  }

  @Test
  void namesStayText() {
    List<String> names = new ArrayList<>(SampleResults.HOSTILE);
    names.add("[α|\\x--y]");
    Map<String, String> files = TableFiles.of(SampleResults.rising(names, name -> Map.of()));
    assertThat(files.get(TableFiles.CSV)).contains("\n<script>,", "\n'=1+1,", "\na_b & 5%,");
    assertThat(files.get(TableFiles.MARKDOWN))
        .contains("| \\<script\\> |", "| =1+1 |", "| a\\_b \\& 5% |", "| \\[α\\|\\\\x--y\\] |");
    assertThat(files.get(TableFiles.LATEX))
        .contains(
            "\\toprule",
            "$\\pm$",
            "95\\% interval",
            "\n\\textless{}script\\textgreater{} & ",
            "\n=1+1 & ",
            "\na\\_b \\& 5\\% & ")
        .contains("\n{[}$\\alpha$\\textbar{}\\textbackslash{}x-{}-y{]} & ");
  }

  private static TextTable table(SweepResults sweep) {
    return VariantTable.of(sweep, VariantSummary.of(sweep));
  }
}
