package org.eegsweep.zoo.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One numbered layer of a network, which owns some stored tensors. */
public final class Layer {
  private final Builder builder;
  private final String prefix;
  private final Map<String, Node> tensors = new HashMap<>();

  Layer(Builder builder, String prefix) {
    this.builder = builder;
    this.prefix = prefix;
  }

  /** A trained tensor. */
  public Node weight(String name, Shape shape, Fill fill) {
    return weight(name, shape, fill, Optional.empty());
  }

  /** A trained tensor that may be constrained. */
  public Node weight(String name, Shape shape, Fill fill, Optional<Constraint> constraint) {
    return stored(new Weight(prefix + name, shape, fill, Weight.Role.TRAINED, constraint));
  }

  /** A trained scalar. An attention module's scalars are logged after every epoch. */
  public Node scalar(String name, double start) {
    return weight(name, Shape.of(1), Fill.constant(start));
  }

  Node running(String name, Shape shape, double start) {
    return stored(
        new Weight(
            prefix + name, shape, Fill.constant(start), Weight.Role.RUNNING, Optional.empty()));
  }

  /**
   * Returns the layer's operands: x, the weights {@code [out, in, kernel...]} and an optional bias.
   */
  List<Node> operands(Node x, Shape shape, Bias bias, Optional<Constraint> constraint) {
    Init init = builder.init();
    Node weights = weight("weight", shape, init.weights(shape), constraint);
    return bias == Bias.WITH
        ? List.of(x, weights, weight("bias", Shape.of(shape.size(0)), init.bias(shape)))
        : List.of(x, weights);
  }

  private Node stored(Weight weight) {
    Node node =
        tensors.computeIfAbsent(
            weight.name(), name -> builder.add(new Op.Stored(weight), weight.shape(), List.of()));
    if (!node.shape().equals(weight.shape())) {
      throw new IllegalArgumentException(
          "Cannot share %s between shapes: %s and %s"
              .formatted(weight.name(), node.shape(), weight.shape()));
    }
    return node;
  }
}
