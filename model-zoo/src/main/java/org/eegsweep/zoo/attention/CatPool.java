package org.eegsweep.zoo.attention;

import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Checks;
import org.eegsweep.zoo.graph.Activation;
import org.eegsweep.zoo.graph.Layer;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Window;

/**
 * The three ways of pooling a channel over time that CAT and CATLite combine with learned weights.
 */
public enum CatPool {
  /** The mean. */
  GAP("c_alpha"),
  /** The maximum after a blur. */
  GMP("c_beta"),
  /** The entropy. */
  GEP("c_gamma");

  /** A range of entropies below this threshold is rounding error, and is not rescaled to 0…1. */
  private static final double FLAT = 1e-6;

  private final String scalar;

  CatPool(String scalar) {
    this.scalar = scalar;
  }

  /** The fixed, normalised Gaussian that runs along time before the maximum is taken. */
  public record Blur(
      @Default("5") @Range(min = 1, max = 1001) int kernel,
      @Default("1") @Range(above = 0) double sigma) {
    public Blur {
      Checks.oddKernel("the blur", kernel);
    }

    Node peak(Node x) {
      int middle = kernel / 2;
      double[] bell =
          IntStream.range(0, kernel)
              .mapToDouble(i -> (i - middle) / sigma)
              .map(z -> StrictMath.exp(-z * z / 2))
              .toArray();
      double sum = DoubleStream.of(bell).sum();
      return x.filter(
              Window.of(kernel).padded(Padding.HALF),
              DoubleStream.of(bell).map(tap -> tap / sum).toArray())
          .max(TIME);
    }
  }

  /**
   * Passes each pool through one shared MLP, weights it by its own learned scalar, and returns the
   * sigmoid of the sum: {@code [channels]}.
   */
  static Node channelScore(
      Node x, Node peak, Set<CatPool> pools, Layer own, UnaryOperator<Node> mlp) {
    UnaryOperator<Node> shared = Node.shared(mlp);
    return pools.stream()
        .sorted()
        .map(
            pool -> {
              Node summary =
                  switch (pool) {
                    case GAP -> x.mean(TIME);
                    case GMP -> peak;
                    case GEP -> entropy(x);
                  };
              return shared.apply(summary).times(own.scalar(pool.scalar, 0));
            })
        .reduce(Node::plus)
        .orElseThrow()
        .sigmoid();
  }

  /** The entropy of the softmax along each row of a matrix, scaled to 0…1 across the rows. */
  static Node entropy(Node x) {
    // Computes the entropy minus ln n: the scaling removes that constant anyway, and adding it
    // would lose precision. No logarithm of a probability is taken, so the result is finite even if
    // a probability underflows.
    Node below = x.minus(x.max(-1));
    Node powers = below.exp();
    Node mean = powers.mean(-1);
    Node entropy = mean.activate(Activation.LOG).minus(powers.times(below).mean(-1).over(mean));
    Node lifted = entropy.minus(entropy.min(0));
    return lifted.over(lifted.max(0).atLeast(FLAT));
  }
}
