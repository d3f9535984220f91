package org.eegsweep.zoo.attention;

import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.function.UnaryOperator;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Init;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Shape;

/**
 * The monotonicity-constrained attention module (Kuang et al. 2022): mixes the channels by a
 * learned function f of their cosine similarity, and penalises f where it departs from a prior
 * shape.
 *
 * @param points the number of evenly spaced points in [−1, 1] at which f's shape is checked
 */
public record Mcam(
    @Default("m1") Prior prior,
    @Default("0.1") @Range(min = 0) double weight,
    @Default("4") @Range(min = 1) int hidden,
    @Default("21") @Range(min = 3, max = 10_001) int points,
    @Default("glorot") Init init)
    implements Attention {
  private static final double EPS = 1e-7;

  /** The sign that f's slope should have below 0, and above 0. */
  public enum Prior {
    M1(0, 0),
    M2(1, -1),
    M3(-1, 1),
    RISING(1, 1),
    FALLING(-1, -1);

    private final int below;
    private final int above;

    Prior(int below, int above) {
      this.below = below;
      this.above = above;
    }
  }

  public Mcam {
    if (points % 2 == 0) {
      throw new BadInput(
              "Cannot build mcam: %s points miss 0. Use an odd number.".formatted(points))
          .about("points");
    }
  }

  @Override
  public Node apply(Node x) { // [channels, time]
    UnaryOperator<Node> f = Node.shared(v -> v.starting(init, this::function));
    int channels = x.channels();
    Node unit = x.over(x.square().sum(TIME).plus(EPS).sqrt());
    Node scores = f.apply(unit.matmul(unit.transpose())); // [channels, channels]
    Node offDiagonal = x.fixed(scores.shape(), i -> i % (channels + 1) == 0 ? 0 : 1);
    Node mixing = scores.over(scores.sum(0).plus(EPS)).times(offDiagonal);

    // f is evaluated on the points under every prior, since that updates the running statistics of
    // its batch norm.
    int half = points / 2;
    Node curve = f.apply(x.fixed(Shape.of(points), i -> (double) (i - half) / half));
    Node steps = curve.slice(0, 1, points).minus(curve.slice(0, 0, points - 1));
    Node wrongWay = x.fixed(steps.shape(), i -> i < half ? -prior.below : -prior.above);
    steps.times(wrongWay).relu().sum(0).times(weight / half).penalise();

    return x.plus(mixing.transpose().matmul(x));
  }

  /**
   * The function f. It maps each entry independently, so its dense layers are 1×1 convs along the
   * entries.
   */
  private Node function(Node entries) {
    Conv wide = Conv.to(hidden).bias(Bias.WITH);
    Node h =
        entries
            .reshape(1, entries.shape().size())
            .conv(wide)
            .elu()
            .conv(wide)
            .elu()
            .batchNorm(Norm.KERAS);
    return h.conv(Conv.to(1).bias(Bias.WITH)).sigmoid().reshape(entries.shape());
  }
}
