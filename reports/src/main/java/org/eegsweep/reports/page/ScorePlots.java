package org.eegsweep.reports.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.reports.comparison.VariantSummary;
import org.eegsweep.reports.plots.BarPlot;
import org.eegsweep.reports.plots.BoxPlot;
import org.eegsweep.reports.plots.HeatMap;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.Point;
import org.eegsweep.reports.plots.Scale;
import org.eegsweep.reports.plots.Series;
import org.eegsweep.reports.plots.SeriesStyle;
import org.eegsweep.reports.plots.XyPlot;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.PublishedScore;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.text.Formatting;

/** The plots of test scores in the kinds that papers use. */
public record ScorePlots(SweepResults sweep, List<VariantSummary> rows) {
  /** The sections that the report's method asks for. */
  List<ReportSection> requested() {
    return sweep.method().plots().stream()
        .distinct()
        .map(
            kind ->
                switch (kind) {
                  case BARS -> bars();
                  case BOXES -> boxes();
                })
        .toList();
  }

  public ReportSection bars() {
    TopVariants shown = TopVariants.of(rows, metric(), TopVariants.LANES);
    Stream<BarPlot.Bar> own =
        shown.rows().stream()
            .map(
                row ->
                    new BarPlot.Bar(
                        row.name(),
                        shown(row.score().mean()),
                        shown(row.score().deviation()),
                        shown(row.published(metric()).mean()),
                        shown(row.chance().level())));
    Stream<BarPlot.Bar> quoted =
        sweep.quoted().stream()
            .map(
                row ->
                    new BarPlot.Bar(
                        row.label(),
                        Double.NaN,
                        Double.NaN,
                        shown(row.score().in(metric()).mean()),
                        Double.NaN));
    return ReportSection.ofPlots(
        "Bars",
        "Each row's " + sweep.method().averaging() + "." + shown.remark(),
        shown.rows().isEmpty()
            ? List.of()
            : List.of(
                new BarPlot(
                    sweep.title(),
                    Scale.linear(metric().heading()),
                    Stream.concat(own, quoted).toList())));
  }

  public ReportSection boxes() {
    TopVariants shown = TopVariants.of(rows, metric(), TopVariants.LANES);
    return ReportSection.ofPlots(
        "Boxes",
        "A dot is a subject. A box spans the quartiles, and its bar is the median."
            + shown.remark(),
        sweep.method().metrics().stream()
            .filter(unused -> !shown.rows().isEmpty())
            .map(metric -> box(metric, shown.rows()))
            .toList());
  }

  /**
   * The curves over one swept setting, with the baseline as a line. The chance level would flatten
   * them, and is left out.
   */
  public ReportSection curves() {
    return ReportSection.ofPlots(
        "Curves",
        "Whiskers are the table's deviation.",
        swept(XyPlot.class)
            .<Plot>map(
                plot ->
                    new XyPlot(
                        plot.title(),
                        plot.x(),
                        plot.y(),
                        plot.series(),
                        plot.rules().subList(0, 1)))
            .toList());
  }

  public ReportSection heatMaps() {
    return ReportSection.ofPlots(
        "Heat maps", "", swept(HeatMap.class).map(Plot.class::cast).toList());
  }

  /** Each row's score against its parameters, and the paper's in grey. */
  public ReportSection parameters() {
    List<VariantSummary> shown = TopVariants.of(rows, metric(), TopVariants.PENS).rows();
    List<Series> series = new ArrayList<>();
    for (VariantSummary row : shown) {
      series.add(
          Series.marks(
              row.name(),
              SeriesStyle.of(series.size()),
              List.of(new Point((double) row.variant().parameters(), shown(row.score().mean())))));
    }
    for (int i = 0; i < shown.size(); i++) {
      VariantSummary row = shown.get(i);
      SeriesStyle grey =
          new SeriesStyle(
              SeriesStyle.FAINT.colour(), SeriesStyle.FAINT.dashes(), SeriesStyle.of(i).shape());
      row.variant()
          .published()
          .flatMap(PublishedScore::parameters)
          .ifPresent(
              count ->
                  series.add(
                      Series.marks(
                          "published",
                          grey,
                          List.of(
                              new Point(
                                      (double) count.count(), shown(row.published(metric()).mean()))
                                  .labelled(row.name() + ", published")))));
    }
    double[] counts = series.stream().mapToDouble(one -> one.points().get(0).x()).toArray();
    return ReportSection.ofPlots(
        "Against parameters",
        "A grey mark of the same shape is the paper's.",
        shown.isEmpty()
            ? List.of()
            : List.of(
                new XyPlot(
                    "Mean of each row",
                    Scale.suiting("Parameters", counts),
                    Scale.linear(metric().heading()),
                    series)));
  }

  private static Plot box(Metric metric, List<VariantSummary> rows) {
    return new BoxPlot(
        Formatting.capital(metric.words()),
        Scale.linear(metric.heading()),
        IntStream.range(0, rows.size())
            .mapToObj(
                i ->
                    new BoxPlot.Group(
                        rows.get(i).name(),
                        SeriesStyle.of(i),
                        DoubleStream.of(rows.get(i).bySubject(metric).array())
                            .map(metric::shown)
                            .toArray()))
            .toList());
  }

  private <T extends Plot> Stream<T> swept(Class<T> kind) {
    return SweptSettingPlots.of(metric(), rows).plots().stream()
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  private double shown(double value) {
    return metric().shown(value);
  }

  private Metric metric() {
    return sweep.method().metric();
  }
}
