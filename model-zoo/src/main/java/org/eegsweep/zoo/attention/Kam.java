package org.eegsweep.zoo.attention;

import java.util.List;
import java.util.Optional;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Checks;
import org.eegsweep.zoo.blocks.Heads;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Constraint;
import org.eegsweep.zoo.graph.Fill;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Shape;

/**
 * The kernel attention module (Kuang and Michoski 2022): adds to each step all steps, weighted by
 * exp(−α·distance), with α its one parameter. Their code zeroes the diagonal, and their equation 1
 * keeps it.
 *
 * @param bound the least that α may become, the paper's a
 * @param alpha where α starts
 * @param heads splits the features; all heads share α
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

  /** What attends to what. The other axis holds the features. */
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
        ? attend(x.transpose(), "channels").transpose()
        : attend(x, "time steps");
  }

  private Node attend(Node x, String what) { // [items, features]
    Checks.divides("kam", "heads", heads, x.length(), what);
    Node rate =
        x.layer("attention")
            .weight(
                "alpha",
                Shape.of(1),
                Fill.constant(alpha),
                Optional.of(new Constraint.Clip(bound, MAX_ALPHA)));
    Node items = Heads.split(x, heads); // [heads, items, features]
    Node norms = items.square().sum(-1).reshape(items.shape().with(-1, 1));
    Node ones = x.fixed(norms.shape(), i -> 1);
    // ‖a − b‖² = [−2a, ‖a‖², 1]·[b, 1, ‖b‖²], so one Gram matrix gives all distances.
    Node left = Node.join(-1, List.of(items.times(-2), norms, ones));
    Node right = Node.join(-1, List.of(items, ones, norms)).transpose();
    int count = x.channels();
    Node offDiagonal = x.fixed(Shape.of(1, count, count), i -> i % (count + 1) == 0 ? 0 : 1);
    Node exponent =
        switch (kernel) {
          case GAUSSIAN -> left.times(rate.times(-1)).matmul(right).times(offDiagonal);
          case LAPLACIAN ->
              left.matmul(right).times(offDiagonal).atLeast(0).sqrt().times(rate.times(-1));
        };
    // The kernel's diagonal is exp 0 = 1, which is the X in X + M·X when M's own is zeroed.
    Node attended = Heads.merge(exponent.exp().matmul(items));
    return diagonal ? attended.plus(x) : attended;
  }
}
