package org.eegsweep.zoo.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Drops the taps of a conv that only ever read its padding, as a long kernel's do after much
 * pooling. Their gradient is zero either way.
 */
final class IdleTapsRewrite implements Rewrite {
  @Override
  public Optional<Node> apply(Node node, Predicate<Node> usedOnce) {
    if (!(node.op() instanceof Op.Convolve conv)) {
      return Optional.empty();
    }
    List<Node> operands = new ArrayList<>(node.operands());
    List<Window> windows = new ArrayList<>();
    for (int axis = 1; axis < node.shape().rank(); axis++) {
      LiveTaps live = LiveTaps.of(conv.windows().get(axis - 1), node.operand(0).shape().size(axis));
      int end = live.first() + live.window().kernel();
      operands.set(1, operands.get(1).slice(axis + 1, live.first(), end));
      windows.add(live.window());
    }
    return windows.equals(conv.windows())
        ? Optional.empty()
        : Optional.of(Functional.convolve(windows, conv.groups(), operands));
  }
}
