package org.eegsweep.zoo.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.eegsweep.core.BadInput;

/**
 * The state shared by all nodes while one network is built, such as the layer count and the
 * penalties.
 */
final class Builder {
  /** Layers are numbered with three digits. The limit also makes a huge depth fail quickly. */
  private static final int MAX_LAYERS = 1000;

  private final List<Node> penalties = new ArrayList<>();

  /** Every layer handed out, in order. A shared block's layers appear once for each use. */
  private final List<Layer> handed = new ArrayList<>();

  private final Deque<Layer> replay = new ArrayDeque<>();
  private Init init = Init.UNIFORM;
  private int nodes;
  private int layers;
  private int dropouts;

  Node add(Op op, Shape shape, List<Node> operands) {
    return new Node(this, nodes++, op, shape, operands);
  }

  Layer layer(String kind) {
    if (layers == MAX_LAYERS) {
      throw new BadInput(
          "Cannot build a network of more than " + MAX_LAYERS + " layers. Use fewer blocks.");
    }
    Layer layer =
        replay.isEmpty()
            ? new Layer(this, String.format(Locale.ROOT, "%03d.%s.", layers++, kind))
            : replay.remove();
    handed.add(layer);
    return layer;
  }

  /**
   * Applies a weight-sharing block. The first use records its layers in {@code own}, and later uses
   * reuse them.
   */
  Node share(List<Layer> own, Supplier<Node> block) {
    if (!own.isEmpty() && replay.isEmpty()) {
      replay.addAll(own);
    }
    int start = handed.size();
    Node result = block.get();
    if (own.isEmpty()) {
      own.addAll(handed.subList(start, handed.size()));
    }
    return result;
  }

  Init init() {
    return init;
  }

  Node starting(Init inner, Supplier<Node> block) {
    Init outer = init;
    init = inner;
    Node result = block.get();
    init = outer;
    return result;
  }

  int nextDropout() {
    return dropouts++;
  }

  void penalise(Node penalty) {
    penalties.add(penalty);
  }

  Optional<Node> penalty() {
    return penalties.stream().reduce(Node::plus);
  }
}
