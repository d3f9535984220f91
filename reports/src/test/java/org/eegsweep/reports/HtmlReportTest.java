package org.eegsweep.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.eegsweep.reports.plots.Pen;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.Point;
import org.eegsweep.reports.plots.Scale;
import org.eegsweep.reports.plots.Series;
import org.eegsweep.reports.plots.XyPlot;
import org.junit.jupiter.api.Test;

class HtmlReportTest {
  @Test
  void anExtraSectionIsShownAndItsPlotsAreSaved() throws IOException {
    Plot plot =
        new XyPlot(
            "<a>",
            Scale.linear("x"),
            Scale.log("y"),
            List.of(Series.line("b", Pen.of(0), List.of(new Point(1, 2)))));
    HtmlReport report =
        HtmlReport.of(
            Results.ragged("<script>"),
            cells -> List.of(),
            List.of(new Section("More", "Text", List.of(plot, plot))));
    assertThat(report.plots()).containsOnlyKeys("more-a.svg", "more-a-2.svg");
    assertThat(report.page()).contains(plot.svg()).doesNotContain("<script", "<a>");
  }
}
