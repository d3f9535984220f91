package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.reports.plots.ClassPolygon;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.Point;
import org.eegsweep.reports.plots.Scale;
import org.eegsweep.reports.plots.Series;
import org.eegsweep.reports.plots.SeriesStyle;
import org.eegsweep.reports.plots.XyPlot;

/** Prediction transition curves (Kuang and Michoski 2022, Fig. 7). */
final class Transitions implements Analysis {
  /** The maximum number of paths in a plot: enough for every pair of five classes. */
  private static final int PATHS = 10;

  @Override
  public String name() {
    return "transitions";
  }

  @Override
  public boolean readsLayers() {
    return false;
  }

  @Override
  public List<Column> columns() {
    return List.of(
        Column.whole("from"),
        Column.whole("to"),
        Column.whole("from_example"),
        Column.whole("to_example"),
        Column.whole("class"),
        Column.floats("probabilities"));
  }

  @Override
  public List<Map<String, Object>> measure(AnalysisInput input) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (MorphPath morph : input.morphs()) {
      for (int label = 0; label < input.classes(); label++) {
        rows.add(
            Map.of(
                "from",
                morph.from().label(),
                "to",
                morph.to().label(),
                "from_example",
                morph.from().example(),
                "to_example",
                morph.to().example(),
                "class",
                label,
                "probabilities",
                Vectors.narrow(morph.probabilities(label))));
      }
    }
    return rows;
  }

  @Override
  public Set<String> options() {
    return Set.of(ENDS);
  }

  @Override
  public ReportSection section(List<VariantMeasurements> groups, AnalysisSpec settings) {
    return new ReportSection(
        "Prediction transition curves",
        "The softmax along (1 − u)·x + u·y, between correctly predicted test examples of two classes. With three classes or more, a corner is certainty of its class, and marks are 0.1 apart in u: a path that leaves its edge passes through another class."
            + MorphPath.remark(settings)
            + VariantMeasurements.omission(groups),
        VariantMeasurements.drawn(groups).map(Transitions::plot).toList());
  }

  private static Plot plot(VariantMeasurements group) {
    List<String> classes = group.first().classes();
    List<MeasurementRow> rows = group.first().rows();
    List<ClassPolygon.Path> paths = new ArrayList<>();
    for (int at = 0; at < rows.size() && paths.size() < PATHS; at += classes.size()) {
      paths.add(
          new ClassPolygon.Path(
              classes.get(rows.get(at).whole("from"))
                  + " to "
                  + classes.get(rows.get(at).whole("to")),
              SeriesStyle.of(paths.size() + 1),
              rows.subList(at, at + classes.size()).stream()
                  .map(row -> row.floats("probabilities"))
                  .toArray(float[][]::new)));
    }
    if (classes.size() > 2) {
      return new ClassPolygon(group.titleOfFirst(), classes, paths);
    }
    float[] second = paths.get(0).probabilities()[1];
    List<Point> points =
        IntStream.range(0, second.length)
            .mapToObj(i -> new Point((double) i / MorphPath.STEPS, second[i]))
            .toList();
    return new XyPlot(
        group.titleOfFirst(),
        Scale.linear("u, from " + paths.get(0).name()),
        Scale.linear("Probability of " + classes.get(1)),
        List.of(Series.line("", SeriesStyle.of(1), points)));
  }
}
