package org.eegsweep.zoo.graph;

import java.util.List;
import java.util.Optional;

/**
 * Layers that take their weights as nodes, for a network whose weights are named or computed
 * elsewhere. The weights must not be batched.
 */
public final class Functional {
  private Functional() {}

  /** A stored tensor in the network of {@code near}. Call this once for each name. */
  public static Node stored(Node near, Weight weight) {
    return near.derive(new Op.Stored(weight), weight.shape(), List.of());
  }

  /** The operands are those of {@link Op.Convolve}. */
  public static Node convolve(List<Window> windows, int groups, List<Node> operands) {
    requireShared(operands);
    return Conv.to(operands.get(1).channels(), windows.toArray(Window[]::new))
        .groups(groups)
        .apply(operands);
  }

  /** The operands are those of {@link Op.Linear}. */
  public static Node linear(List<Node> operands) {
    requireShared(operands);
    Node x = operands.get(0);
    return x.derive(new Op.Linear(), x.shape().with(-1, operands.get(1).channels()), operands);
  }

  /**
   * The operands are those of {@link Op.BatchNorm}. The running statistics must be stored tensors.
   */
  public static Node batchNorm(Norm norm, List<Node> operands) {
    requireShared(operands);
    Node x = operands.get(0);
    return x.derive(
        new Op.BatchNorm(norm, Activation.IDENTITY, Optional.empty()), x.shape(), operands);
  }

  /** The operands are those of {@link Op.LayerNorm}. */
  public static Node layerNorm(double eps, List<Node> operands) {
    requireShared(operands);
    Node x = operands.get(0);
    return x.derive(new Op.LayerNorm(eps), x.shape(), operands);
  }

  private static void requireShared(List<Node> operands) {
    if (operands.stream().skip(1).anyMatch(Node::batched)) {
      throw new IllegalArgumentException(
          "Cannot apply weights that differ between examples: " + operands);
    }
  }
}
