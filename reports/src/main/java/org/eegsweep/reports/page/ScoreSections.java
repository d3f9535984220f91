package org.eegsweep.reports.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eegsweep.reports.comparison.Answer;
import org.eegsweep.reports.comparison.CompanionSweep;
import org.eegsweep.reports.comparison.Comparison;
import org.eegsweep.reports.comparison.VariantSummary;
import org.eegsweep.reports.plots.BoxPlot;
import org.eegsweep.reports.plots.ColourMap;
import org.eegsweep.reports.plots.HeatMap;
import org.eegsweep.reports.plots.IntervalPlot;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.Point;
import org.eegsweep.reports.plots.Scale;
import org.eegsweep.reports.plots.Series;
import org.eegsweep.reports.plots.SeriesStyle;
import org.eegsweep.reports.plots.XyPlot;
import org.eegsweep.reports.results.CellResult;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.results.WholeSubjects;
import org.eegsweep.reports.stats.GroupMeans;
import org.eegsweep.reports.tables.VariantTable;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.reports.text.TextTable;

/** The parts of the report that plot the rows' test scores. */
record ScoreSections(SweepResults sweep, List<VariantSummary> rows) {
  private static final int MATRICES = 4;

  ReportSection differences() {
    TopVariants shown = TopVariants.of(rows, metric(), TopVariants.LANES);
    List<IntervalPlot.Estimate> estimates =
        shown.rows().stream()
            .filter(row -> row.comparison().subjects() > 0)
            .map(this::estimate)
            .toList();
    String label =
        "Difference in " + metric().words() + metric().unit().replace(" points", " (points)");
    return ReportSection.ofPlots(
        "Differences",
        "Each variant's mean difference from the baseline, with its 95% interval. The intervals are not"
            + " corrected for the number of variants; the marks follow the corrected test."
            + shown.remark(),
        estimates.isEmpty()
            ? List.of()
            : List.of(
                new IntervalPlot(
                    "Against " + rows.get(0).name(), Scale.linear(label), estimates, 0)));
  }

  ReportSection parameters() {
    TopVariants named = TopVariants.of(rows, metric(), TopVariants.PENS);
    List<VariantSummary> scored =
        rows.stream().filter(row -> !row.score().values().isEmpty()).toList();
    double[] counts =
        scored.stream().mapToDouble(r -> r.variant().parameters()).distinct().toArray();
    List<Series> series = new ArrayList<>();
    series.add(
        Series.marks(
            "other variants",
            SeriesStyle.FAINT,
            scored.stream().filter(row -> !named.rows().contains(row)).map(this::point).toList()));
    for (int i = 0; i < named.rows().size(); i++) {
      VariantSummary row = named.rows().get(i);
      series.add(Series.marks(row.name(), SeriesStyle.of(i), List.of(point(row))));
    }
    Plot plot =
        new XyPlot(
            "Mean of each variant",
            Scale.suiting("Parameters", counts),
            Scale.linear(metric().heading()),
            series,
            List.of(ChanceSection.rule(metric(), rows.get(0))));
    return ReportSection.ofPlots(
        Formatting.capital(metric().words()) + " against parameters",
        "",
        counts.length < 2 ? List.of() : List.of(plot));
  }

  ReportSection subjects() {
    TopVariants shown = TopVariants.of(rows, metric(), TopVariants.LANES);
    // These are not always the cells' subjects: a fold may hold out several, and ROC AUC may pool
    // all.
    List<String> subjects =
        rows.stream()
            .flatMap(row -> row.bySubject(metric()).values().keySet().stream())
            .distinct()
            .toList();
    List<BoxPlot.Group> groups = new ArrayList<>();
    List<List<String>> lines = new ArrayList<>();
    for (VariantSummary row : shown.rows()) {
      GroupMeans means = row.bySubject(metric());
      double[] values = DoubleStream.of(means.array()).map(metric()::shown).toArray();
      groups.add(
          new BoxPlot.Group(
              row.name(),
              SeriesStyle.of(row.name().equals(rows.get(0).name()) ? 0 : 1),
              values,
              metric().shown(row.chance().level())));
      lines.add(line(row.name(), subjects.stream().map(means::value).map(metric()::text)));
    }
    Plot spread = new BoxPlot("Spread over subjects", Scale.linear(metric().heading()), groups);
    return lines.isEmpty()
        ? ReportSection.ofPlots("Each subject", "", List.of())
        : new ReportSection(
            "Each subject",
            "A subject's %s is the mean of its finished seeds and folds.%s%s"
                .formatted(
                    metric().words(),
                    subjects.size() > 1
                        ? " A box spans the quartiles, and its bar is the median."
                        : "",
                    shown.remark()),
            subjects.size() > 1 ? List.of(spread) : List.of(),
            Optional.of(
                new TextTable(
                    line("Variant", subjects.stream().map(subject -> "Subject " + subject)),
                    lines,
                    metric().heading() + " by subject.")));
  }

  ReportSection wholeSubjects() {
    List<List<String>> lines =
        rows.stream()
            .flatMap(
                row ->
                    row.variant().testing().wholeSubjects().stream()
                        .map(
                            whole ->
                                line(
                                    row.name(),
                                    Stream.concat(
                                        Stream.of(Formatting.count(whole.count())),
                                        WholeSubjects.METRICS.stream()
                                            .map(metric -> metric.text(whole.in(metric)))))))
            .toList();
    return lines.isEmpty()
        ? ReportSection.ofPlots("Whole subjects", "", List.of())
        : new ReportSection(
            "Whole subjects",
            "Each subject has one class, and is classified by the mean probability of its tested windows. Scores are over all tested subjects, and then averaged over seeds.",
            List.of(),
            Optional.of(
                new TextTable(
                    line(
                        "Variant",
                        Stream.concat(
                            Stream.of("Subjects"),
                            WholeSubjects.METRICS.stream().map(Metric::heading))),
                    lines,
                    "Scores on whole subjects.")));
  }

  ReportSection confusions() {
    TopVariants shown = TopVariants.of(rows, metric(), MATRICES);
    return ReportSection.ofPlots(
        "Confusion matrices",
        "What the test examples of each class were taken for, over all finished cells."
            + shown.remark(),
        shown.rows().stream().map(ScoreSections::confusion).toList());
  }

  /** The section that compares this sweep's rows with its companion's, with and without leakage. */
  ReportSection leakage(CompanionSweep companion) {
    TopVariants shown = TopVariants.of(rows, metric(), TopVariants.LANES / 2);
    List<IntervalPlot.Estimate> estimates = new ArrayList<>();
    for (VariantSummary row : shown.rows()) {
      estimates.add(spread(row.name(), row, sweep));
      companion
          .row(row.name())
          .ifPresent(twin -> estimates.add(spread("", twin, companion.sweep())));
    }
    List<VariantSummary> others = List.copyOf(companion.rows().values());
    return new ReportSection(
        "With and without leakage",
        "The plot has each variant's mean ± deviation under both splits.%s The table is that of the sweep %s, which %s. There: %s"
            .formatted(
                shown.remark(),
                companion.sweep().name(),
                companion.does(),
                Answer.of(companion.sweep(), others).headline()),
        List.of(
            new IntervalPlot(
                "Both splits", Scale.linear(metric().heading()), estimates, Double.NaN)),
        Optional.of(VariantTable.of(companion.sweep(), others)));
  }

  private IntervalPlot.Estimate spread(String name, VariantSummary row, SweepResults of) {
    double mean = metric().shown(row.score().mean());
    double deviation = metric().shown(row.score().deviation());
    SeriesStyle pen = SeriesStyle.of(of.data().leaks() ? 2 : 1);
    return new IntervalPlot.Estimate(
        name,
        mean,
        mean - deviation,
        mean + deviation,
        pen,
        CompanionSweep.heading(of),
        metric().shown(row.chance().level()));
  }

  private IntervalPlot.Estimate estimate(VariantSummary row) {
    Comparison against = row.comparison();
    Map.Entry<SeriesStyle, String> mark =
        switch (against.verdict()) {
          case BETTER ->
              against.isProvisional()
                  ? Map.entry(SeriesStyle.of(3), "ahead, but cells are lacking")
                  : Map.entry(SeriesStyle.of(1), "better");
          case WORSE ->
              against.isProvisional()
                  ? Map.entry(SeriesStyle.of(4), "behind, but cells are lacking")
                  : Map.entry(SeriesStyle.of(2), "worse");
          case MIXED -> Map.entry(SeriesStyle.of(0), "test and mean disagree");
          case UNCLEAR -> Map.entry(SeriesStyle.of(0), "not significant");
          case UNTESTED -> Map.entry(SeriesStyle.FAINT, "no test");
        };
    return new IntervalPlot.Estimate(
        row.name(),
        metric().shown(against.difference()),
        metric().shown(against.low()),
        metric().shown(against.high()),
        mark.getKey(),
        mark.getValue());
  }

  private Point point(VariantSummary row) {
    return new Point((double) row.variant().parameters(), metric().shown(row.score().mean()))
        .labelled(row.name());
  }

  private static Plot confusion(VariantSummary row) {
    List<String> classes = row.finished().get(0).classes();
    double[][] shares = new double[classes.size()][classes.size()];
    for (int truth = 0; truth < shares.length; truth++) {
      for (CellResult cell : row.finished()) {
        for (int taken = 0; taken < shares.length; taken++) {
          shares[truth][taken] += cell.confusion()[truth][taken];
        }
      }
      double all = DoubleStream.of(shares[truth]).sum();
      shares[truth] = DoubleStream.of(shares[truth]).map(n -> 100 * n / all).toArray();
    }
    return new HeatMap(
        row.name(),
        new HeatMap.Side("Predicted class", classes),
        new HeatMap.Side("True class", classes),
        shares,
        "Share of the true class (%)",
        ColourMap.rising(0, 100));
  }

  private static List<String> line(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }

  private Metric metric() {
    return sweep.method().metric();
  }
}
