package org.eegsweep.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HtmlReportTest {
  @Test
  void showsEveryPart() {
    assertThat(HtmlReport.of(Results.ragged("SE")))
        .contains("<h1>demo (synthetic data)</h1>", "75.00 ± 21.21", "<td>60.00</td><td>90.00</td>")
        .contains(">train loss</text>", ">epoch</text>", "Trials dropped: 5", "Failures")
        .doesNotContain("http", "No trial was dropped");
  }

  @Test
  void namesStayText() {
    assertThat(HtmlReport.of(Results.ragged("<script>&")))
        .contains("&lt;script&gt;&amp;")
        .doesNotContain("<script", "<NaN>", "<note>", "<bigdl>");
  }

  @Test
  void opensBeforeAnyCellIsDone() {
    List<SweepResults.Variant> variants = List.of(new SweepResults.Variant("A", 1, 3));
    assertThat(
            HtmlReport.of(
                new SweepResults("x", variants, List.of(), Map.of(), List.of(), Map.of(), false)))
        .contains("0/3 (3 missing)", "No trial was dropped")
        .doesNotContain("synthetic", "NaN", "<svg");
  }
}
