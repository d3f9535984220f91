package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.Point;
import org.eegsweep.reports.plots.Scale;
import org.eegsweep.reports.plots.Series;
import org.eegsweep.reports.plots.SeriesStyle;
import org.eegsweep.reports.plots.XyPlot;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.loop.Evaluation;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;

/** Test accuracy as α varies and all else is frozen (Kuang and Michoski 2022, Fig. 5B). */
final class AlphaAccuracy implements Analysis {
  /** Multiples of the learned α to evaluate too, since it may lie far outside the paper's range. */
  private static final List<Double> MULTIPLES = List.of(0.25, 0.5, 0.75, 1.0, 1.5, 2.0);

  @Override
  public String name() {
    return "alpha-accuracy";
  }

  @Override
  public List<Column> columns() {
    return List.of(
        Column.text(LAYER),
        Column.real("alpha"),
        KernelAlpha.LEARNED,
        Column.whole("class"),
        Column.real("accuracy"));
  }

  @Override
  public Optional<String> obstacle(Graph graph, Preprocessing preprocessing) {
    return KernelAlpha.obstacle(graph);
  }

  @Override
  public List<Map<String, Object>> measure(AnalysisInput input) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Node node : KernelAlpha.in(input.graph())) {
      KernelAlpha alpha = KernelAlpha.of(input, node);
      Set<Double> values = new TreeSet<>(KernelAlpha.GRID);
      MULTIPLES.forEach(multiple -> values.add(multiple * alpha.learned()));
      try (Model model = input.open(alpha.tail())) {
        for (double value : values) {
          alpha.set(model, value);
          Evaluation score = input.score(model, alpha.examples());
          if (Double.isFinite(score.loss())) { // A negative α may overflow the kernel.
            rows.addAll(rows(alpha, value, score));
          }
        }
      }
    }
    return rows;
  }

  /**
   * Returns a row without a class for the overall accuracy, and a row for each class that has test
   * examples.
   */
  private static List<Map<String, Object>> rows(KernelAlpha alpha, double value, Evaluation score) {
    Map<String, Object> overall = alpha.row(value);
    overall.put("accuracy", score.confusion().accuracy());
    List<Map<String, Object>> rows = new ArrayList<>(List.of(overall));
    int[][] counts = score.confusion().counts();
    for (int label = 0; label < counts.length; label++) {
      double examples = IntStream.of(counts[label]).sum();
      if (examples > 0) {
        Map<String, Object> row = alpha.row(value);
        row.putAll(Map.of("class", label, "accuracy", counts[label][label] / examples));
        rows.add(row);
      }
    }
    return rows;
  }

  @Override
  public Set<String> options() {
    return Set.of(FIRST_TRIALS);
  }

  @Override
  public ReportSection section(List<VariantMeasurements> groups, AnalysisSpec settings) {
    List<Series> means = new ArrayList<>();
    VariantMeasurements.drawn(groups)
        .forEach(
            group ->
                means.add(
                    Series.joinedMarks(group.name(), SeriesStyle.of(means.size()), mean(group))));
    Scale accuracy =
        Scale.linear(settings.firstTrials().isPresent() ? "Accuracy (%)" : "Test accuracy (%)");
    Plot all = new XyPlot(VariantMeasurements.scope(groups), Scale.linear("α"), accuracy, means);
    return new ReportSection(
        "Accuracy against α",
        "α is varied in the trained model, with all else frozen. This uses "
            + KernelAlpha.examples(settings)
            + ", so it is no way to choose α."
            + VariantMeasurements.omission(groups),
        Stream.concat(
                Stream.of(all)
                    .filter(unused -> groups.size() > 1 || groups.get(0).sheets().size() > 1),
                VariantMeasurements.drawn(groups).map(group -> plot(group, accuracy)))
            .toList());
  }

  private static List<Point> mean(VariantMeasurements group) {
    return KernelAlpha.GRID.stream()
        .map(
            a ->
                new Point(
                    a,
                    100
                        * group.mean(
                            s ->
                                s.value(
                                    "accuracy",
                                    r -> r.whole("class") < 0 && r.real("alpha") == a))))
        .toList();
  }

  private static Plot plot(VariantMeasurements group, Scale accuracy) {
    CellMeasurements sheet = group.first();
    List<Series> series = new ArrayList<>();
    for (int c = -1; c < sheet.classes().size(); c++) {
      int label = c;
      List<Point> points =
          sheet
              .where(row -> row.whole("class") == label)
              .map(row -> new Point(row.real("alpha"), 100 * row.real("accuracy")))
              .toList();
      series.add(
          c < 0
              ? Series.joinedMarks("All classes", SeriesStyle.of(0), points)
              : Series.line(sheet.classes().get(c), SeriesStyle.of(c + 1), points));
    }
    double learned = sheet.value("alpha", row -> row.is(KernelAlpha.LEARNED.name()));
    return new XyPlot(
        group.titleOfFirst(),
        Scale.linear("α"),
        accuracy,
        series,
        List.of(XyPlot.Rule.atX("Learned α", SeriesStyle.FAINT, learned)));
  }
}
