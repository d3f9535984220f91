package org.eegsweep.suite;

import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.eegsweep.core.Draws;
import org.eegsweep.zoo.graph.Activation;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.graph.Window;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

/**
 * Checks random stacks of layers on {@code [channels, time]}, with skip connections into their
 * middle. One rewrite's result is then another's input, and tensors that share an array are alive
 * for varying spans.
 */
class CompositionsTest {
  private final Random random;

  /** Every node that a skip connection may start from. */
  private final List<Node> made = new ArrayList<>();

  CompositionsTest(RepetitionInfo repetition) {
    this.random = new Random(Draws.of(repetition.getCurrentRepetition(), "layers").bits());
  }

  @RepeatedTest(12)
  void aRandomStackOfLayersAgreesWithTheReference() {
    Graph graph =
        Graph.of(
            (inputs, classes) -> {
              Node x = conv(inputs.signal());
              for (int layers = 2 + size(4); layers > 0; layers--) {
                x = noted(layer(x));
              }
              Node head = x.flatten().dense(classes);
              return random.nextBoolean() ? head : head.plus(earlier().flatten().dense(classes));
            },
            Signature.of(1 + size(4), 20 + size(110), 3));
    EngineAgreement.check(graph, 1 + size(3), random);
  }

  private Node layer(Node x) {
    return switch (random.nextInt(9)) {
      case 0 -> pooled(conv(x));
      case 1 -> pooled(activated(normed(conv(x))));
      case 2 -> pooled(activated(x));
      case 3 -> bottleneck(x);
      case 4 -> noted(noted(x.transpose()).dense(1 + size(9))).transpose();
      case 5 -> noted(x.transpose()).slice(0, size(2) - 1, x.length()).transpose();
      case 6 -> x.plus(noted(x.transpose().matmul(x.slice(TIME, 0, 1)).sigmoid()).transpose());
      case 7 -> x.times(earlier().flatten().dense(x.channels()).sigmoid());
      default -> Node.join(0, List.of(x, activated(normed(x))));
    };
  }

  private Node conv(Node x) {
    Window window = Window.of(size(9)).padded(random.nextBoolean() ? Padding.SAME : Padding.HALF);
    return noted(x.conv(Conv.to(1 + size(19), window).bias(Bias.of(random.nextBoolean()))));
  }

  private Node bottleneck(Node x) {
    int wide = Math.max(16, 2 * x.channels()) + size(3);
    Node expanded = activated(normed(noted(x.conv(Conv.to(wide)))));
    Window window = Window.of(1 + size(4)).padded(Padding.SAME);
    return noted(expanded.conv(Conv.depthwise(expanded, window))).conv(Conv.to(1 + size(5)));
  }

  private Node pooled(Node x) {
    int size = size(4);
    int stride = size(3);
    if (x.length() < 24) {
      return x;
    }
    return random.nextBoolean() ? x.meanPool(TIME, size, stride) : x.maxPool(TIME, size, stride);
  }

  private Node normed(Node x) {
    return noted(x.batchNorm(Norm.TORCH));
  }

  private Node activated(Node x) {
    List<Activation> all =
        List.of(Activation.ELU, Activation.ELU, Activation.RELU, Activation.GELU);
    return noted(x.activate(all.get(random.nextInt(all.size()))));
  }

  private Node noted(Node x) {
    made.add(x);
    return x;
  }

  private Node earlier() {
    return made.get(random.nextInt(made.size()));
  }

  private int size(int most) {
    return 1 + random.nextInt(most);
  }
}
