package org.eegsweep.zoo.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Merges mean pooling into the conv before it. The mean of s neighbouring outputs of k taps is one
 * output of k + s − 1 taps, so the conv takes the pooling's stride, and computes fewer outputs.
 */
final class PooledConvRewrite implements Rewrite {
  /**
   * A strided conv sorts its input by phase, which pays only if each value serves so many products.
   */
  private static final int LEAST_PRODUCTS = 64;

  /**
   * Merging costs each filter a product of its old and new taps, which pays only on enough
   * positions.
   */
  private static final int MOST_TAPS_PER_POSITION = 3;

  /** The size of the matrix that maps a filter's old taps to its new ones. */
  private static final int MOST_ENTRIES = 1 << 16;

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
    Node weights = operands.get(1);
    Window window = conv.windows().get(pool.axis() - 1);
    int k = window.kernel();
    Window whole =
        new Window(k + pool.size() - 1, pool.stride(), 1, window.before(), window.after());
    if (window.stride() * window.dilation() > 1 || 4 * whole.kernel() > 3 * k * pool.stride()) {
      return Optional.empty();
    }
    LiveTaps live = LiveTaps.of(whole, operands.get(0).shape().size(pool.axis()));
    int merged = live.window().kernel();
    int axis = pool.axis() + 1;
    int taps = weights.shape().after(1);
    int newTaps = taps / k * merged;
    boolean strides = node.shape().size(pool.axis()) > 1;
    if (pool.size() > k
        || newTaps > (long) MOST_TAPS_PER_POSITION * operands.get(0).shape().after(0)
        || (long) taps * newTaps > MOST_ENTRIES
        || (strides && weights.shape().size() / operands.get(0).channels() < LEAST_PRODUCTS)) {
      return Optional.empty();
    }
    int inner = weights.shape().after(axis);
    Node spreading =
        weights.fixed(
            Shape.of(newTaps, taps),
            i -> {
              int to = i / taps;
              int from = i % taps;
              int shift = live.first() + to / inner % merged - from / inner % k;
              boolean inLine =
                  to % inner == from % inner && to / inner / merged == from / inner / k;
              return inLine && shift >= 0 && shift < pool.size() ? 1.0 / pool.size() : 0;
            });
    Node filters = weights.reshape(weights.shape().size() / taps, taps);
    operands.set(1, filters.dense(spreading).reshape(weights.shape().with(axis, merged)));
    List<Window> windows = new ArrayList<>(conv.windows());
    windows.set(pool.axis() - 1, live.window());
    return Optional.of(Functional.convolve(windows, conv.groups(), operands));
  }
}
