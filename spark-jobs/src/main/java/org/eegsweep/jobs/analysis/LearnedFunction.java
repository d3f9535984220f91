package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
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
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.training.engine.Model;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Probes;

/** MCAM's function f of the similarity between channels (Kuang et al. 2022, Fig. 2). */
final class LearnedFunction implements Analysis {
  private static final int STEPS = 100;

  /**
   * The nodes at which a network evaluates f on evenly spaced points of [−1, 1], as it does to
   * penalise f's shape.
   */
  private record Curve(Node points, Node values) {}

  @Override
  public String name() {
    return "learned-f";
  }

  @Override
  public List<Column> columns() {
    return List.of(Column.text(LAYER), Column.floats("similarity"), Column.floats("f"));
  }

  @Override
  public Optional<String> obstacle(Graph graph, Preprocessing preprocessing) {
    return curves(graph).isEmpty()
        ? Optional.of("no function on [−1, 1] is learned")
        : Optional.empty();
  }

  @Override
  public boolean readsTrials() {
    return false;
  }

  @Override
  public List<Map<String, Object>> measure(AnalysisInput input) {
    float[] similarity = Vectors.narrow(even(STEPS + 1));
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Curve curve : curves(input.graph())) {
      // f is elementwise, so an input filled with one value yields f of that value.
      List<float[]> inputs = new ArrayList<>();
      for (float value : similarity) {
        float[] point = new float[curve.points().shape().size()];
        Arrays.fill(point, value);
        inputs.add(point);
      }
      try (Model f =
          input.open(Probes.between(List.of(curve.points()), curve.values(), input.weights()))) {
        double[] values =
            input.outputs(f, inputs).stream().mapToDouble(output -> output[0]).toArray();
        rows.add(
            Map.of(
                LAYER,
                "f " + (rows.size() + 1),
                "similarity",
                similarity,
                "f",
                Vectors.narrow(values)));
      }
    }
    return rows;
  }

  @Override
  public ReportSection section(List<VariantMeasurements> groups, AnalysisSpec settings) {
    return new ReportSection(
        "Learned f",
        "The function that turns two channels' cosine similarity into attention, as its mean ± deviation over one subject's folds and seeds."
            + VariantMeasurements.omission(groups),
        VariantMeasurements.drawn(groups).map(LearnedFunction::plot).toList());
  }

  private static Plot plot(VariantMeasurements group) {
    List<double[]> curves =
        group.repetitions().stream().map(sheet -> sheet.rows().get(0).reals("f")).toList();
    double[] x = group.first().rows().get(0).reals("similarity");
    double[] mean = Vectors.means(curves);
    double[] deviation = Vectors.deviations(curves);
    List<Point> band =
        IntStream.range(0, x.length)
            .mapToObj(
                i ->
                    new Point(x[i], mean[i]).within(mean[i] - deviation[i], mean[i] + deviation[i]))
            .toList();
    return new XyPlot(
        "%s: subject %s, %s"
            .formatted(
                group.name(), group.first().subject(), Formatting.count(curves.size(), "model")),
        Scale.linear("Cosine similarity"),
        Scale.linear("f"),
        List.of(Series.line("", SeriesStyle.of(1), band)));
  }

  private static List<Curve> curves(Graph graph) {
    List<Curve> curves = new ArrayList<>();
    for (Node points : graph.nodes()) {
      if (points.op() instanceof Op.Fixed fixed && isEven(fixed.values())) {
        Probes.following(graph, points).stream()
            .filter(node -> node.learns() && !node.batched() && node.shape().equals(points.shape()))
            .reduce((earlier, later) -> later)
            .ifPresent(values -> curves.add(new Curve(points, values)));
      }
    }
    return curves;
  }

  private static boolean isEven(float[] values) {
    double[] even = even(values.length);
    return values.length > 2
        && IntStream.range(0, even.length).allMatch(i -> Math.abs(values[i] - even[i]) < 1e-6);
  }

  private static double[] even(int points) {
    return IntStream.range(0, points).mapToDouble(i -> 2.0 * i / (points - 1) - 1).toArray();
  }
}
