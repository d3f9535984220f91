package org.eegsweep.zoo.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Moves mean pooling before a conv with many filters. The input goes through a box filter (a moving
 * average), and the conv takes the pooling's stride. Unlike {@link PooledConvRewrite}, that adds no
 * taps, but it costs a pass over the input.
 */
final class PoolBeforeConvRewrite implements Rewrite {
  /** A tap of the box filter takes as long as so many of a conv's multiply-adds. */
  private static final int BOX_TAP_COST = 16;

  @Override
  public Optional<Node> apply(Node node, Predicate<Node> usedOnce) {
    if (!(node.op() instanceof Op.Pool pool)
        || pool.reduction() != Op.Reduction.MEAN
        || pool.axis() == 0
        || !(node.operand(0).op() instanceof Op.Convolve conv)
        || !usedOnce.test(node.operand(0))) {
      return Optional.empty();
    }
    List<Node> operands = new ArrayList<>(node.operand(0).operands());
    Node x = operands.get(0);
    int axis = pool.axis() - 1;
    Window window = conv.windows().get(axis);
    // For each value of the input, the multiply-adds of the taps that merging would add.
    double saved =
        (double) operands.get(1).shape().size()
            / x.channels()
            / window.kernel()
            * (pool.size() - 1)
            / pool.stride();
    if (window.stride() * window.dilation() > 1
        || pool.stride() == 1
        || pool.size() > window.kernel()
        || x.shape().size(pool.axis()) <= window.kernel()
        || saved < BOX_TAP_COST * pool.size()) {
      return Optional.empty();
    }
    Optional<List<Window>> earlier =
        boxWindows(x).filter(box -> box.get(axis).equals(Window.of(1)) && usedOnce.test(x));
    List<Window> box =
        new ArrayList<>(earlier.orElse(Collections.nCopies(conv.windows().size(), Window.of(1))));
    box.set(axis, new Window(pool.size(), 1, 1, window.before(), window.after()));
    operands.set(0, boxFilter(earlier.isPresent() ? x.operand(0) : x, box));
    List<Window> windows = new ArrayList<>(conv.windows());
    windows.set(axis, Window.of(window.kernel()).strided(pool.stride()));
    return Optional.of(Functional.convolve(windows, conv.groups(), operands));
  }

  private static Node boxFilter(Node x, List<Window> windows) {
    Shape shape =
        new Shape(
            Stream.concat(Stream.of(x.channels(), 1), windows.stream().map(Window::kernel))
                .toList());
    Node taps = x.fixed(shape, i -> 1.0 / shape.after(1));
    return Functional.convolve(windows, x.channels(), List.of(x, taps));
  }

  /** The windows of a node that is a {@link #boxFilter}, which can then take one more axis. */
  private static Optional<List<Window>> boxWindows(Node node) {
    if (!(node.op() instanceof Op.Convolve conv)
        || conv.groups() != node.channels()
        || conv.groups() != node.operand(0).channels()
        || node.operands().size() > 2
        || !(node.operand(1).op() instanceof Op.Fixed taps)) {
      return Optional.empty();
    }
    float mean = (float) (1.0 / node.operand(1).shape().after(1));
    for (float tap : taps.values()) {
      if (tap != mean) {
        return Optional.empty();
      }
    }
    return Optional.of(conv.windows());
  }
}
