package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eegsweep.core.Lists;
import org.eegsweep.datasets.signal.BesselFilter;
import org.eegsweep.datasets.signal.FirFilter;
import org.eegsweep.datasets.spec.Features;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.jobs.spec.AnalysisSpec;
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

  /** With more variants than this, a heat map replaces the line plot. */
  private static final int LINES = 14;

  /** The lower edge of the Bessel band-pass, in Hz. */
  private static final double BESSEL_LOW = 0.1;

  @Override
  public String name() {
    return "low-pass";
  }

  @Override
  public boolean readsLayers() {
    return false;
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
        rows.add(Map.of("cutoff", cutoff, "accuracy", accuracy(input, filtered(input, cutoff))));
      }
    }
    rows.add(Map.of("accuracy", accuracy(input, input.examples())));
    return rows;
  }

  private static double accuracy(AnalysisInput input, Examples examples) {
    return input.score(input.model(), examples).confusion().accuracy();
  }

  /** Filters a stretch of one electrode in place. */
  private interface InPlaceFilter {
    void apply(float[] x, int from, int to);
  }

  /**
   * The FIR runs on each trial before it is scaled, and the Bessel filter on each example as the
   * network reads it.
   */
  private static Examples filtered(AnalysisInput input, double cutoff) {
    Preprocessing steps = input.preprocessing();
    int electrodes = steps.electrodes().size();
    if (input.options().filter() == AnalysisSpec.Filter.FIR) {
      FirFilter fir = FirFilter.design(0, cutoff, steps.rate()).orElseThrow();
      return input.examples(
          trial ->
              new Trial(
                  trial.info(), List.of(filtered(trial.inputs().get(0), fir::apply, electrodes))));
    }
    BesselFilter bessel = new BesselFilter(BESSEL_LOW, cutoff, steps.rate());
    return new Examples(
        Lists.mapped(
            input.examples().signals(), signal -> filtered(signal, bessel::apply, electrodes)),
        input.examples().labels());
  }

  private static float[] filtered(float[] signal, InPlaceFilter filter, int electrodes) {
    float[] x = signal.clone();
    int samples = x.length / electrodes;
    for (int e = 0; e < electrodes; e++) {
      filter.apply(x, e * samples, (e + 1) * samples);
    }
    return x;
  }

  @Override
  public Set<String> options() {
    return Set.of(FILTER);
  }

  @Override
  public ReportSection section(List<VariantMeasurements> groups, AnalysisSpec settings) {
    List<Plot> plots = new ArrayList<>();
    plots.add(
        groups.size() <= LINES
            ? lines(groups)
            : grid(VariantMeasurements.scope(groups), "Variant", groups));
    List<VariantMeasurements> subjects =
        groups.get(0).bySubject().entrySet().stream()
            .map(e -> new VariantMeasurements(e.getKey(), e.getValue()))
            .toList();
    if (subjects.size() > 1) {
      plots.add(grid(groups.get(0).name() + ": by subject", "Subject", subjects));
    }
    return new ReportSection(
        "Low-pass sensitivity",
        (settings.filter() == AnalysisSpec.Filter.FIR
                ? "Test accuracy when the test trials alone pass a zero-phase low-pass filter."
                : "Test accuracy when each scaled test window passes a fifth-order Bessel band-pass from 0.1 Hz, forward and backward.")
            + " Folds and seeds are averaged. A fall shows that the model relies on the frequencies that were cut.",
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
        VariantMeasurements.scope(groups),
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
