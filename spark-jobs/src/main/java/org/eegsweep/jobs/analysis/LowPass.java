package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eegsweep.datasets.signal.FirFilter;
import org.eegsweep.datasets.spec.Features;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.reports.plots.HeatMap;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.Point;
import org.eegsweep.reports.plots.Scale;
import org.eegsweep.reports.plots.Series;
import org.eegsweep.reports.plots.SeriesStyle;
import org.eegsweep.reports.plots.XyPlot;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.zoo.graph.Graph;

/** Test accuracy on low-pass filtered trials (Kuang et al. 2022, Fig. 4). */
final class LowPass implements Analysis {
  private static final List<Double> CUTOFFS = List.of(10.0, 20.0, 30.0, 40.0, 50.0, 60.0);

  /** With more variants than this number of colours, a heat map replaces the line plot. */
  private static final int LINES = 7;

  @Override
  public String name() {
    return "low-pass";
  }

  @Override
  public List<Column> columns() {
    return List.of(Column.real("cutoff"), Column.real("accuracy"));
  }

  @Override
  public Optional<String> obstacle(Graph graph, Preprocessing preprocessing) {
    return preprocessing.extras().features() == Features.NONE
        ? Optional.empty()
        : Optional.of("the inputs are features, and not signals");
  }

  @Override
  public List<Map<String, Object>> measure(AnalysisInput input) {
    Preprocessing steps = input.preprocessing();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (double cutoff : CUTOFFS) {
      if (cutoff < steps.rate() / 2) {
        FirFilter fir = FirFilter.design(0, cutoff, steps.rate()).orElseThrow();
        Examples filtered =
            input.examples(trial -> filtered(trial, fir, steps.electrodes().size()));
        rows.add(Map.of("cutoff", cutoff, "accuracy", accuracy(input, filtered)));
      }
    }
    rows.add(Map.of("accuracy", accuracy(input, input.examples())));
    return rows;
  }

  private static double accuracy(AnalysisInput input, Examples examples) {
    return input.score(input.model(), examples).confusion().accuracy();
  }

  private static Trial filtered(Trial trial, FirFilter fir, int electrodes) {
    float[] x = trial.inputs().get(0).clone();
    int samples = x.length / electrodes;
    for (int e = 0; e < electrodes; e++) {
      fir.apply(x, e * samples, (e + 1) * samples);
    }
    return new Trial(trial.info(), List.of(x));
  }

  @Override
  public ReportSection section(List<VariantMeasurements> groups) {
    List<Plot> plots = new ArrayList<>();
    plots.add(
        groups.size() <= LINES ? lines(groups) : grid("Mean over subjects", "Variant", groups));
    List<VariantMeasurements> subjects =
        groups.get(0).bySubject().entrySet().stream()
            .map(e -> new VariantMeasurements(e.getKey(), e.getValue()))
            .toList();
    if (subjects.size() > 1) {
      plots.add(grid(groups.get(0).name() + ": by subject", "Subject", subjects));
    }
    return new ReportSection(
        "Low-pass sensitivity",
        "Test accuracy when the test trials alone pass a zero-phase low-pass filter. A fall shows that the model relies on the frequencies that were cut.",
        plots);
  }

  private static Plot lines(List<VariantMeasurements> groups) {
    List<Series> series = new ArrayList<>();
    for (VariantMeasurements group : groups) {
      List<Point> points = new ArrayList<>();
      CUTOFFS.forEach(cutoff -> points.add(new Point(cutoff, percent(group, cutoff))));
      points.add(
          new Point(group.first().preprocessing().rate() / 2, percent(group, Double.NaN))
              .labelled("No filter"));
      series.add(Series.joinedMarks(group.name(), SeriesStyle.of(series.size()), points));
    }
    return new XyPlot(
        "Mean over subjects",
        Scale.linear("Cutoff (Hz); the last point has no filter"),
        Scale.linear("Test accuracy (%)"),
        series);
  }

  private static Plot grid(String title, String side, List<VariantMeasurements> groups) {
    List<Double> cutoffs =
        Stream.concat(CUTOFFS.stream(), Stream.of(Double.NaN))
            .filter(
                cutoff -> groups.stream().anyMatch(group -> !Double.isNaN(percent(group, cutoff))))
            .toList();
    return HeatMap.of(
        title,
        new HeatMap.Side(
            "Cutoff (Hz)",
            cutoffs.stream().map(c -> c.isNaN() ? "none" : String.valueOf(c.intValue())).toList()),
        new HeatMap.Side(side, VariantMeasurements.names(groups)),
        groups.stream()
            .map(group -> cutoffs.stream().mapToDouble(c -> percent(group, c)).toArray())
            .toArray(double[][]::new),
        "Test accuracy (%)");
  }

  /** The mean accuracy in percent at a cutoff. A cutoff of NaN means no filter. */
  private static double percent(VariantMeasurements group, double cutoff) {
    return 100
        * group.mean(
            sheet ->
                sheet.value("accuracy", row -> Double.compare(row.real("cutoff"), cutoff) == 0));
  }
}
