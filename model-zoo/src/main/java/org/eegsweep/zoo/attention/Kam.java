package org.eegsweep.zoo.attention;

import java.util.Optional;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Checks;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Constraint;
import org.eegsweep.zoo.graph.Fill;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Shape;

/**
 * The kernel attention module (Kuang and Michoski 2022): adds to each step the sum of all steps,
 * weighted by exp(−α·distance), with α its one parameter. The authors' code zeroes the diagonal,
 * and their equation 1 keeps it.
 *
 * @param bound the lower bound of α, the paper's a
 * @param alpha the initial value of α
 * @param heads the number of groups that the features are split into; all heads share α
 */
public record Kam(
    @Default("0") @Range(max = Kam.MAX_ALPHA) double bound,
    @Default("0.01") @Range(max = Kam.MAX_ALPHA) double alpha,
    @Default("time") Axis axis,
    @Default("1") @Range(min = 1) int heads,
    @Default("gaussian") Kernel kernel,
    @Default("false") boolean diagonal)
    implements Attention {
  static final double MAX_ALPHA = 1e4;

  /** The axis whose items attend to each other. The other axis holds the features. */
  public enum Axis {
    TIME,
    CHANNEL
  }

  /** Whether the Euclidean distance is squared. */
  public enum Kernel {
    GAUSSIAN,
    LAPLACIAN
  }

  @Override
  public Node apply(Node x) { // [channels, time]
    return axis == Axis.TIME
        ? attend(x, "channels")
        : attend(x.transpose(), "time steps").transpose();
  }

  private Node attend(Node x, String features) { // [features, items]
    Checks.divides("kam", "heads", heads, x.channels(), features);
    Node rate =
        x.layer("attention")
            .weight(
                "alpha",
                Shape.of(1),
                Fill.constant(alpha),
                Optional.of(new Constraint.Clip(bound, MAX_ALPHA)));
    Node items = x.reshape(heads, x.channels() / heads, x.length());
    // The kernel's diagonal is exp 0 = 1, which supplies the X in X + M·X for an M whose diagonal
    // is zeroed.
    Node attended =
        (kernel == Kernel.GAUSSIAN ? items.gaussianMix(rate) : laplacianMix(items, rate))
            .reshape(x.shape());
    return diagonal ? attended.plus(x) : attended;
  }

  private static Node laplacianMix(Node items, Node rate) {
    int count = items.length();
    Node norms = items.square().sum(1); // [heads, 1, items]
    Node squared = items.transpose().matmul(items).times(-2).plus(norms).plus(norms.transpose());
    // Mask the diagonal, where the square root would amplify rounding error into a distance.
    Node offDiagonal = items.fixed(Shape.of(1, count, count), i -> i % (count + 1) == 0 ? 0 : 1);
    return items.matmul(squared.times(offDiagonal).atLeast(0).sqrt().times(rate.times(-1)).exp());
  }
}
