package org.eegsweep.reports.page;

import java.util.List;
import java.util.stream.Stream;
import org.eegsweep.reports.comparison.VariantSummary;
import org.eegsweep.reports.plots.IntervalPlot;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.Scale;
import org.eegsweep.reports.plots.SeriesStyle;
import org.eegsweep.reports.plots.XyPlot;
import org.eegsweep.reports.results.Metric;

/**
 * The part of the report that sets each row's score, and each control's, beside its chance level.
 */
final class ChanceSection {
  private ChanceSection() {}

  static ReportSection of(Metric metric, List<VariantSummary> rows) {
    TopVariants shown =
        TopVariants.of(VariantSummary.withoutControls(rows), metric, TopVariants.LANES);
    List<VariantSummary> lanes =
        Stream.concat(
                shown.rows().stream(),
                rows.stream().filter(row -> row.isControl() && !row.score().values().isEmpty()))
            .toList();
    Plot plot =
        new IntervalPlot(
            "Scores and chance",
            Scale.linear(metric.heading()),
            lanes.stream().map(row -> estimate(metric, row)).toList(),
            Double.NaN);
    return ReportSection.ofPlots(
        "Against chance",
        "Each row's mean ± deviation. Chance is the best %s that ignores the signal.%s"
            .formatted(metric.words(), shown.remark()),
        lanes.isEmpty() ? List.of() : List.of(plot));
  }

  /** The baseline's chance level, for a plot with scores on its vertical axis. */
  static XyPlot.Rule rule(Metric metric, VariantSummary baseline) {
    return XyPlot.Rule.atY("chance", SeriesStyle.FAINT, metric.shown(baseline.chance().level()));
  }

  private static IntervalPlot.Estimate estimate(Metric metric, VariantSummary row) {
    double mean = metric.shown(row.score().mean());
    double deviation = metric.shown(row.score().deviation());
    boolean above = row.chance().isAbove();
    return new IntervalPlot.Estimate(
        row.name(),
        mean,
        mean - deviation,
        mean + deviation,
        SeriesStyle.of(above ? 1 : 0),
        above ? "beats chance" : "not shown to beat chance",
        metric.shown(row.chance().level()));
  }
}
