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

/** The three summaries of a channel that CAT and CATLite weigh against each other. */
public enum CatPool {
  /** The mean. */
  GAP("c_alpha"),
  /** The maximum after a blur. */
  GMP("c_beta"),
  /** The entropy. */
  GEP("c_gamma");

  /** A narrower range of entropies is rounding, and is not stretched to 0…1. */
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
   * σ of the pools, each through one shared MLP and times a scalar of its own: {@code [channels]}.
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
    // Less ln n, which the scaling removes anyway, and which would take the digits that matter.
    // No probability's logarithm is taken, so it is finite where one underflows.
    Node below = x.minus(x.max(-1));
    Node powers = below.exp();
    Node mean = powers.mean(-1);
    Node entropy = mean.activate(Activation.LOG).minus(powers.times(below).mean(-1).over(mean));
    Node lifted = entropy.minus(entropy.min(0));
    return lifted.over(lifted.max(0).atLeast(FLAT));
  }
}
