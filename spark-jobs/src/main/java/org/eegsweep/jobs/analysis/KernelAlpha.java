package org.eegsweep.jobs.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Probes;

/**
 * A kernel's α in a trained model, with the part of the network that depends on it. The rest of the
 * network runs once, however many values of α are tried.
 *
 * @param tail the subgraph from the last activations that do not depend on α to the logits
 * @param examples the tail's inputs for each test example
 */
record KernelAlpha(AnalysisInput input, String name, Graph tail, Examples examples) {
  static final Column LEARNED = new Column("learned", Column.Type.FLAG);

  /** 0 to 0.1, as in the paper. */
  static final List<Double> GRID = IntStream.rangeClosed(0, 10).mapToObj(i -> i / 100.0).toList();

  /**
   * Finds the α parameters: the rate of each Gaussian mix, and any attention module's scalar weight
   * named alpha.
   */
  static List<Node> in(Graph graph) {
    Set<Node> rates =
        graph.nodes().stream()
            .filter(node -> node.op() instanceof Op.GaussianMix)
            .map(node -> node.operand(1))
            .collect(Collectors.toSet());
    return graph.nodes().stream()
        .filter(
            node ->
                node.op() instanceof Op.Stored stored
                    && node.shape().size() == 1
                    && (rates.contains(node) || stored.weight().name().endsWith(".attention.alpha"))
                    && Probes.following(graph, node).contains(graph.logits()))
        .toList();
  }

  static Optional<String> obstacle(Graph graph) {
    return in(graph).isEmpty() ? Optional.of("no kernel has an α") : Optional.empty();
  }

  /** The examples that an analysis of α was made on, in words. */
  static String examples(AnalysisSpec settings) {
    return settings
        .firstTrials()
        .map(
            count ->
                "all examples of the subject's first "
                    + Formatting.count(count, "trial")
                    + ", training ones included")
        .orElse("the test examples");
  }

  static String name(Node alpha) {
    return ((Op.Stored) alpha.op()).weight().name();
  }

  static KernelAlpha of(AnalysisInput input, Node alpha) {
    Graph graph = input.graph();
    Set<Node> after = Probes.following(graph, alpha);
    after.removeIf(node -> !Probes.following(graph, node).contains(graph.logits()));
    List<Node> cut =
        after.stream()
            .flatMap(node -> node.operands().stream())
            .filter(node -> node.batched() && !after.contains(node))
            .distinct()
            .toList();
    return new KernelAlpha(
        input,
        name(alpha),
        Probes.between(cut, graph.logits(), input.weights()),
        new Examples(input.observe(cut), input.examples().labels()));
  }

  double learned() {
    return input.weight(name)[0];
  }

  /** Loads the trained weights into a model of the tail, with α replaced by {@code value}. */
  void set(Model model, double value) {
    Map<String, float[]> weights = new HashMap<>(input.weights());
    weights.put(name, new float[] {(float) value});
    model.load(weights);
  }

  /** Returns a mutable row with the columns that identify this value of α. */
  Map<String, Object> row(double value) {
    return new HashMap<>(
        Map.of(Analysis.LAYER, name, "alpha", value, LEARNED.name(), value == learned()));
  }
}
