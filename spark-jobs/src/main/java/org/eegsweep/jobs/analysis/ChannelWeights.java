package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.reports.plots.HeatMap;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.text.TextTable;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Probes;
import org.eegsweep.zoo.graph.Shape;

/** The factor by which a channel attention module scales each channel, by the example's class. */
final class ChannelWeights implements Analysis {
  @Override
  public String name() {
    return "channel-weights";
  }

  @Override
  public List<Column> columns() {
    return List.of(
        Column.text(LAYER),
        Column.whole("class"),
        Column.whole("examples"),
        Column.floats("mean"),
        Column.floats("deviation"));
  }

  @Override
  public Optional<String> obstacle(Graph graph, Preprocessing preprocessing) {
    return gates(graph).isEmpty() ? Optional.of("nothing gates the channels") : Optional.empty();
  }

  @Override
  public List<Map<String, Object>> measure(AnalysisInput input) {
    List<Node> gates = gates(input.graph());
    List<float[]> observed = input.observe(gates.stream().map(ChannelWeights::byChannel).toList());
    int[] labels = input.examples().labels();
    List<Map<String, Object>> rows = new ArrayList<>();
    int start = 0;
    for (int g = 0; g < gates.size(); g++) {
      int from = start;
      int to = from + channels(gates.get(g));
      for (int label : IntStream.of(labels).distinct().sorted().toArray()) {
        List<double[]> given =
            IntStream.range(0, labels.length)
                .filter(i -> labels[i] == label)
                .mapToObj(i -> Vectors.widen(Arrays.copyOfRange(observed.get(i), from, to)))
                .toList();
        rows.add(
            Map.of(
                LAYER,
                "gate " + (g + 1),
                "class",
                label,
                "examples",
                given.size(),
                "mean",
                Vectors.narrow(Vectors.means(given)),
                "deviation",
                Vectors.narrow(Vectors.deviations(given))));
      }
      start = to;
    }
    return rows;
  }

  @Override
  public ReportSection section(List<VariantMeasurements> groups, AnalysisSpec settings) {
    TextTable table =
        new TextTable(
            List.of("Variant", "Mean weight", "Over channels", "Over classes"),
            groups.stream().map(ChannelWeights::summary).toList(),
            "The deviation of the weights over channels, and within a channel over classes. Means over subjects.");
    return new ReportSection(
        "Channel attention by class",
        "The mean weight that the module gives each feature channel, on the test examples of each class. Equal rows mean that it scales all classes alike. Channels differ from model to model, so each plot is of one."
            + VariantMeasurements.omission(groups),
        VariantMeasurements.drawn(groups).map(ChannelWeights::plot).toList(),
        Optional.of(table));
  }

  private static List<String> summary(VariantMeasurements group) {
    Stream<ToDoubleFunction<List<double[]>>> figures =
        Stream.of(
            means -> Vectors.mean(DoubleStream.of(Vectors.means(means))),
            means -> Vectors.deviation(Vectors.means(means)),
            means -> Vectors.mean(DoubleStream.of(Vectors.deviations(means))));
    return Stream.concat(
            Stream.of(group.name()),
            figures.map(
                figure ->
                    String.format(
                        Locale.ROOT,
                        "%.4f",
                        group.mean(sheet -> figure.applyAsDouble(means(sheet))))))
        .toList();
  }

  private static Plot plot(VariantMeasurements group) {
    CellMeasurements sheet = group.first();
    List<double[]> means = means(sheet);
    return HeatMap.of(
        group.titleOfFirst(),
        new HeatMap.Side(
            "Channel", IntStream.range(0, means.get(0).length).mapToObj(String::valueOf).toList()),
        new HeatMap.Side(
            "Class",
            sheet.rows().stream().map(row -> sheet.classes().get(row.whole("class"))).toList()),
        means.toArray(double[][]::new),
        "Mean weight");
  }

  private static List<double[]> means(CellMeasurements sheet) {
    return sheet.rows().stream().map(row -> row.reals("mean")).toList();
  }

  /**
   * Finds the gates: nodes that are computed from a summary of a tensor, and then scale that
   * tensor's channels.
   */
  private static List<Node> gates(Graph graph) {
    List<Node> gates = new ArrayList<>();
    for (Node node : graph.nodes()) {
      for (int side = 0; side < 2 && node.op() == Op.Arithmetic.TIMES; side++) {
        if (node.operand(side).shape().equals(node.shape())
            && gates(graph, node.operand(1 - side), node.operand(side))) {
          gates.add(node.operand(1 - side));
        }
      }
    }
    return gates;
  }

  private static boolean gates(Graph graph, Node factor, Node x) {
    int axis = firstLong(x.shape());
    if (!x.batched()
        || axis >= x.shape().rank() - 1
        || firstLong(factor.shape()) != axis
        || factor.shape().size() == 1) {
      return false;
    }
    Set<Node> after = Probes.following(graph, x.op() instanceof Op.Reshape ? x.operand(0) : x);
    // A factor as large as x must depend on a pooling, or x·σ(x) would count as a gate.
    return after.contains(factor)
        && (factor.shape().size() < x.shape().size()
            || after.stream()
                .anyMatch(
                    n -> n.op() instanceof Op.Pool && Probes.following(graph, n).contains(factor)));
  }

  /** Averages a gate over time, which leaves one value for each channel. */
  private static Node byChannel(Node gate) {
    return gate.reshape(channels(gate), gate.shape().size() / channels(gate)).mean(Node.TIME);
  }

  private static int channels(Node gate) {
    return gate.shape().size(firstLong(gate.shape()));
  }

  private static int firstLong(Shape shape) {
    return (int) shape.sizes().stream().takeWhile(size -> size == 1).count();
  }
}
