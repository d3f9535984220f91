package org.eegsweep.zoo.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * Builds graphs from parts of a network, so that any engine can inspect a trained model's
 * activations and gradients through its ordinary training calls.
 */
public final class Probes {
  private final Builder builder = new Builder();
  private final Map<Node, Node> images = new HashMap<>();
  private final Map<String, float[]> weights;

  private Probes(Map<String, float[]> weights) {
    this.weights = weights;
  }

  /**
   * The network truncated at the given batched nodes. Its logits are those nodes' values,
   * concatenated.
   */
  public static Graph upTo(Graph graph, List<Node> nodes) {
    return ending(
        graph.signature().inputs(), Node.join(0, nodes.stream().map(Node::flatten).toList()));
  }

  /**
   * The subgraph from some nodes of a network without rewrites, which become its inputs, to a later
   * node. The subgraph behaves as in evaluation mode even in a training pass, and none of its
   * weights is constrained.
   *
   * @param weights the trained model's weights, at which the batch norms are frozen
   */
  public static Graph between(List<Node> inputs, Node output, Map<String, float[]> weights) {
    Probes copy = new Probes(weights);
    int start = 0;
    for (Node input : inputs) {
      copy.images.put(input, copy.builder.add(new Op.Input(start), input.shape(), List.of()));
      start += input.shape().size();
    }
    return ending(inputs.stream().map(Node::shape).toList(), copy.image(output).flatten());
  }

  /**
   * A network whose gradients are those of one logit. It has an extra, one-hot input that selects
   * the logit. That logit is the network's penalty, and the cross-entropy is constant.
   */
  public static Graph ofOneLogit(Graph graph) {
    Node logits = graph.logits();
    Signature signature = graph.signature();
    Node chosen =
        logits.times(logits.derive(new Op.Input(signature.size()), logits.shape(), List.of()));
    List<Shape> inputs =
        Stream.concat(signature.inputs().stream(), Stream.of(logits.shape())).toList();
    return new Graph(
        new Signature(inputs, signature.classes()), chosen.times(0), Optional.of(chosen.sum(0)));
  }

  /** A node and all nodes downstream of it, in the graph's order. */
  public static Set<Node> following(Graph graph, Node source) {
    Set<Node> found = new LinkedHashSet<>(List.of(source));
    for (Node node : graph.nodes()) {
      if (node.operands().stream().anyMatch(found::contains)) {
        found.add(node);
      }
    }
    return found;
  }

  private static Graph ending(List<Shape> inputs, Node values) {
    return new Graph(new Signature(inputs, values.shape().size()), values, Optional.empty());
  }

  private Node image(Node node) {
    Node known = images.get(node);
    if (known == null) {
      known = copy(node);
      images.put(node, known);
    }
    return known;
  }

  private Node copy(Node node) {
    if (node.op() instanceof Op.Stored stored) {
      Weight weight = stored.weight();
      Weight free =
          new Weight(weight.name(), weight.shape(), weight.fill(), weight.role(), Optional.empty());
      return builder.add(new Op.Stored(free), node.shape(), List.of());
    } else if (node.op() instanceof Op.BatchNorm norm) {
      return frozen(node, norm.norm());
    } else if (node.op() instanceof Op.Dropout || node.op() instanceof Op.Reshape) {
      return image(node.operand(0)).reshape(node.shape());
    }
    List<Node> operands = new ArrayList<>();
    for (Node operand : node.operands()) {
      operands.add(image(operand));
    }
    return builder.add(node.op(), node.shape(), operands);
  }

  private Node frozen(Node node, Norm norm) {
    float[] gamma = values(node.operand(1));
    float[] beta = values(node.operand(2));
    float[] mean = values(node.operand(3));
    float[] variance = values(node.operand(4));
    IntToDoubleFunction scale = c -> gamma[c] / Math.sqrt(variance[c] + norm.eps());
    Node x = image(node.operand(0));
    Shape each = Shape.of(node.channels());
    return x.times(x.fixed(each, scale))
        .plus(x.fixed(each, c -> beta[c] - scale.applyAsDouble(c) * mean[c]));
  }

  private float[] values(Node stored) {
    return Objects.requireNonNull(weights.get(((Op.Stored) stored.op()).weight().name()));
  }
}
