package org.eegsweep.reports.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.eegsweep.reports.SampleResults;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.Point;
import org.eegsweep.reports.plots.Scale;
import org.eegsweep.reports.plots.Series;
import org.eegsweep.reports.plots.SeriesStyle;
import org.eegsweep.reports.plots.XyPlot;
import org.eegsweep.reports.results.CurveSource;
import org.eegsweep.reports.results.SweepResults;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class HtmlReportTest {
  private static final CurveSource CURVES =
      cells -> {
        double[] loss =
            IntStream.range(0, 1000).mapToDouble(epoch -> 50.0 / (50 + epoch)).toArray();
        return Collections.nCopies(
            cells.size(), Map.of("train_loss", loss, "lr", new double[1000]));
      };

  @Test
  void startsWithTheAnswerAndShowsEveryPartInOrder() throws IOException {
    List<String> names = new ArrayList<>();
    for (int r : List.of(1, 2, 4, 8)) {
      names.addAll(List.of("SE r=" + r, "CBAM r=" + r + " k=3", "CBAM r=" + r + " k=7"));
    }
    SweepResults sweep =
        SampleResults.leaking(SampleResults.rising(names, HtmlReportTest::attention))
            .withBeside(SampleResults.ragged("SE r=1"));
    HtmlReport report = report(sweep);
    assertThat(report.page())
        .containsSubsequence(
            "<h1>leaky (synthetic data)</h1>",
            " and 8 more beat Base.",
            "The split leaks",
            "<table>",
            ">Differences</h2>",
            ">Swept settings</h2>",
            ">Accuracy against parameters</h2>",
            ">Each subject</h2>",
            ">Learning curves</h2>",
            ">Confusion matrices</h2>",
            ">With and without leakage</h2>",
            ">Dropped trials and leakage</h2>",
            ">Provenance</h2>",
            "two-sided paired t-test")
        .doesNotContain("NaN", " src=", "Learning rate");
    assertThat(report.plots().keySet())
        .filteredOn(name -> name.startsWith("swept"))
        .containsExactly(
            "swept-settings-by-model-attention-r.svg",
            "swept-settings-by-model-attention-k.svg",
            "swept-settings-cbam-by-model-attention-r-and-model-attention-k.svg");
    assertThat(report.plots().get("swept-settings-by-model-attention-r.svg"))
        .contains(">SE</text>", ">CBAM k=7</text>", ">Base</text>", "log scale");
    assertThat(report.plots().get("confusion-matrices-base.svg"))
        .containsSubsequence(">75.0<", ">25.0<", ">50.0<", ">50.0<");
  }

  @Test
  void namesStayTextInThePageAndInEveryPlot() throws Exception {
    HtmlReport report = report(SampleResults.rising(SampleResults.HOSTILE, name -> Map.of()));
    assertThat(report.page() + report(SampleResults.ragged("<script>")).page())
        .contains("&lt;script&gt;", "a_b &amp; 5%", "Failures")
        .doesNotContain("<script", "<NaN>", "<note>", "<bigdl>", "<right>", "<trained>");
    List<String> texts = new ArrayList<>();
    for (Map.Entry<String, String> plot : report.plots().entrySet()) {
      assertThat(plot.getKey()).matches("[a-z0-9-]+\\.svg");
      org.w3c.dom.NodeList found =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new InputSource(new StringReader(plot.getValue())))
              .getElementsByTagName("text");
      IntStream.range(0, found.getLength()).forEach(i -> texts.add(found.item(i).getTextContent()));
    }
    assertThat(texts).containsAll(SampleResults.HOSTILE);
  }

  @Test
  void anExtraSectionIsShownAndItsPlotsAreSaved() throws IOException {
    Plot plot =
        new XyPlot(
            "<a>",
            Scale.linear("x"),
            Scale.log("y"),
            List.of(Series.line("b", SeriesStyle.of(0), List.of(new Point(1, 2)))));
    HtmlReport report =
        HtmlReport.of(
            SampleResults.ragged("SE"),
            CURVES,
            List.of(new ReportSection("More", "Text", List.of(plot, plot))));
    assertThat(report.plots()).containsKeys("more-a.svg", "more-a-2.svg");
    assertThat(report.page()).contains(plot.svg()).doesNotContain("<a>");
  }

  @Test
  void aThousandVariantsMakeASmallPageFromFewFiles() throws IOException {
    List<String> names =
        IntStream.range(0, 1000).mapToObj(i -> "CBAM r=" + i / 40 + " k=" + i % 40).toList();
    List<String> read = new ArrayList<>();
    CurveSource counted =
        cells -> {
          read.addAll(cells);
          return CURVES.of(cells);
        };
    String page =
        HtmlReport.of(SampleResults.rising(names, HtmlReportTest::attention), counted, List.of())
            .page();
    assertThat(page.length()).isLessThan(600_000);
    assertThat(page).contains("the best 6 of the other 1,000 variants");
    assertThat(read).hasSize(7 * 9);
  }

  @Test
  void opensBeforeAnyCellIsDone() throws IOException {
    assertThat(report(SampleResults.sweep(SampleResults.ragged("SE").variants(), List.of())).page())
        .contains("0/4 (4 missing)", "has no accuracy yet")
        .doesNotContain("NaN", "<svg");
  }

  /** The swept values of a row named like "CBAM r=2 k=3". */
  private static Map<String, String> attention(String name) {
    String[] words = name.split("[ =]", -1);
    Map<String, String> swept = new LinkedHashMap<>();
    swept.put("model.attention", words[0] + "(" + name + ")");
    swept.put("model.attention.r", words.length > 2 ? words[2] : "");
    swept.put("model.attention.k", words.length > 4 ? words[4] : "");
    return swept;
  }

  private static HtmlReport report(SweepResults sweep) throws IOException {
    return HtmlReport.of(sweep, CURVES, List.of());
  }
}
