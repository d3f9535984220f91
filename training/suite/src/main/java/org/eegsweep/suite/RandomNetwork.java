package org.eegsweep.suite;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Inputs;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Window;

/**
 * A random backbone drawn from a seed. It combines the patterns that the rewrites match with other
 * operations before, between and beside them.
 */
record RandomNetwork(long seed, MaskOrder order) implements Backbone {
  /**
   * The order in which dropout indexes attention weights. Fused attention draws its mask by key, so
   * the reference must use that order to get the same mask.
   */
  enum MaskOrder {
    BY_QUERY,
    BY_KEY
  }

  @Override
  public Node apply(Inputs inputs, int classes) {
    Random random = new Random(seed);
    Node x = inputs.signal();
    UnaryOperator<Node> stem = stem(x.channels(), random);
    Node features = stem.apply(prelude(x, random));
    if (random.nextInt(4) == 0) {
      features = features.plus(stem.apply(prelude(x, random)));
    }
    for (int block = random.nextInt(3); block >= 0; block--) {
      features = block(features, random);
    }
    return features.flatten().dense(classes);
  }

  /** Applies random operations to {@code [electrodes, time]} before the stem. */
  private Node prelude(Node input, Random random) {
    Node x = input;
    for (int step = random.nextInt(3); step > 0; step--) {
      x =
          switch (random.nextInt(7)) {
            case 0, 1 -> x.dropout(0.3);
            case 2 -> x.times(x.fixed(Shape.of(x.channels()), i -> 1).dropout(0.3));
            case 3 -> x.minus(x.mean(Node.TIME)).times(0.7);
            case 4 -> x.filter(Window.of(3).padded(Padding.SAME), 0.25, 0.5, 0.25);
            case 5 -> attend(x, 0.2);
            default -> x.batchNorm(Norm.TORCH);
          };
    }
    return x;
  }

  /** Temporal filters, perhaps a norm or a dropout, and a conv across electrodes. */
  private static UnaryOperator<Node> stem(int electrodes, Random random) {
    int filters = 2 + random.nextInt(3);
    Window taps =
        Window.of(2 + random.nextInt(6))
            .padded(List.of(Padding.values()).get(random.nextInt(Padding.values().length)));
    Conv temporal = Conv.to(filters, Window.of(1), taps).bias(bias(random));
    Conv spatial =
        Conv.to(filters * (1 + random.nextInt(2)), Window.of(electrodes), Window.of(1))
            .groups(random.nextBoolean() ? filters : 1)
            .bias(bias(random));
    int between = random.nextInt(6);
    return Node.shared(
        x -> {
          Node filtered = x.reshape(1, electrodes, x.length()).conv(temporal);
          Node normed = between == 0 ? filtered : filtered.batchNorm(Norm.TORCH);
          Node mixed = (between == 1 ? normed.dropout(0.2) : normed).conv(spatial);
          return mixed.reshape(mixed.channels(), mixed.length());
        });
  }

  private Node block(Node x, Random random) {
    return switch (random.nextInt(5)) {
      case 0, 1 -> x.batchNorm(Norm.TORCH).elu().meanPool(Node.TIME, 2, 2).dropout(0.25);
      case 2 -> x.dropout(0.25).batchNorm(Norm.KERAS).sigmoid();
      case 3 -> x.plus(x.batchNorm(Norm.TORCH).elu());
      default -> attend(x, random.nextBoolean() ? 0.2 : 0);
    };
  }

  private Node attend(Node x, double dropout) {
    Node weights = x.times(0.03).matmul(x.transpose()).softmax(-1);
    Node dropped =
        order == MaskOrder.BY_KEY
            ? weights.transpose().dropout(dropout).transpose()
            : weights.dropout(dropout);
    return dropped.matmul(x);
  }

  private static Bias bias(Random random) {
    return random.nextBoolean() ? Bias.WITH : Bias.WITHOUT;
  }
}
