package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Weight;

/** The weights with which each spatial filter mixes the electrodes. */
final class SpatialFilters implements Analysis {
  @Override
  public String name() {
    return "scalp-maps";
  }

  @Override
  public List<Column> columns() {
    return List.of(
        Column.text(LAYER),
        Column.whole("filter"),
        Column.text("electrodes"),
        Column.floats("weights"));
  }

  @Override
  public Optional<String> obstacle(Graph graph, Preprocessing preprocessing) {
    return convs(graph).isEmpty()
        ? Optional.of("no convolution runs across the electrodes")
        : Optional.empty();
  }

  @Override
  public boolean readsTrials() {
    return false;
  }

  @Override
  public List<Map<String, Object>> measure(AnalysisInput input) {
    int electrodes = input.preprocessing().electrodes().size();
    String names = String.join(",", input.preprocessing().electrodes());
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Weight weight : convs(input.graph())) {
      Shape shape =
          weight.shape(); // [filters, inputs, electrodes, taps] or [filters, electrodes, taps]
      float[] values = input.weight(weight.name());
      int taps = shape.size(-1);
      for (int filter = 0; filter < shape.size(0); filter++) {
        // A filter with several inputs or taps has electrode weights for each, and is summarised by
        // their first singular vector.
        List<double[]> mixes = new ArrayList<>();
        for (int mix = 0; mix < shape.after(0) / electrodes; mix++) {
          int start = filter * shape.after(0) + mix / taps * electrodes * taps + mix % taps;
          mixes.add(
              IntStream.range(0, electrodes).mapToDouble(e -> values[start + e * taps]).toArray());
        }
        double[] main = Vectors.principal(mixes);
        double size = Math.max(Math.abs(Vectors.extreme(main)), Float.MIN_NORMAL);
        rows.add(
            Map.of(
                LAYER,
                weight.name(),
                "filter",
                filter,
                "electrodes",
                names,
                "weights",
                Vectors.narrow(Vectors.times(main, 1 / size))));
      }
    }
    return rows;
  }

  @Override
  public ReportSection section(List<VariantMeasurements> groups, AnalysisSpec settings) {
    return ScalpSection.of(groups);
  }

  private static List<Weight> convs(Graph graph) {
    List<Shape> inputs = graph.signature().inputs();
    if (inputs.size() > 1 || inputs.get(0).rank() != 2) {
      return List.of();
    }
    int electrodes = inputs.get(0).size(0);
    // The nodes that still have an electrode axis, because no convolution has mixed it yet.
    Set<Node> apart = new HashSet<>();
    Set<Weight> found = new LinkedHashSet<>();
    for (Node node : graph.nodes()) {
      boolean follows = node.operands().stream().anyMatch(apart::contains);
      if (follows && mixes(node, electrodes)) {
        if (node.operand(1).op() instanceof Op.Stored stored) {
          found.add(stored.weight());
        }
      } else if (node.op() instanceof Op.Input
          || (follows && node.shape().rank() > 1 && node.shape().size(-2) == electrodes)) {
        apart.add(node);
      }
    }
    return List.copyOf(found);
  }

  private static boolean mixes(Node node, int electrodes) {
    return node.op() instanceof Op.Convolve
        && node.operand(1).shape().size(-2) == electrodes
        && electrodes > 1;
  }
}
