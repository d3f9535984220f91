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
      Window window = conv.windows().get(axis - 1);
      int gap = window.dilation();
      int lastStart = (node.shape().size(axis) - 1) * window.stride();
      int lastSample = window.before() + node.operand(0).shape().size(axis) - 1;
      int trailing = Math.min(window.after(), Math.max(0, window.reach() - 1 - lastSample)) / gap;
      int to = window.kernel() - trailing;
      int from = Math.min(to - 1, Math.max(0, window.before() - lastStart) / gap);
      operands.set(1, operands.get(1).slice(axis + 1, from, to));
      windows.add(
          new Window(
              to - from,
              window.stride(),
              gap,
              window.before() - from * gap,
              window.after() - trailing * gap));
    }
    return windows.equals(conv.windows())
        ? Optional.empty()
        : Optional.of(Functional.convolve(windows, conv.groups(), operands));
  }
}
