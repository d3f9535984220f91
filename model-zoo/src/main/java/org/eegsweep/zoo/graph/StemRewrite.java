package org.eegsweep.zoo.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Rewrites a stem: temporal filters on every electrode, an optional batch norm, then a conv across
 * all electrodes. Both convs are linear, so they commute, and the filtered electrodes (by far the
 * largest tensor of these networks) need never be materialised.
 */
final class StemRewrite implements Rewrite {
  /** Temporal filters as taps {@code [filters, k]} and a bias {@code [filters]}. */
  private record Filters(Node taps, Node bias) {}

  @Override
  public Optional<Node> apply(Node spatial, Predicate<Node> usedOnce) {
    if (!(spatial.op() instanceof Op.Convolve across) || across.windows().size() != 2) {
      return Optional.empty();
    }
    Node between = spatial.operand(0);
    Node temporal = between.op() instanceof Op.BatchNorm ? between.operand(0) : between;
    if (!usedOnce.test(between)
        || !usedOnce.test(temporal)
        || !isTemporal(temporal)
        || !across.windows().equals(List.of(Window.of(between.shape().size(1)), Window.of(1)))
        || (across.groups() != 1 && across.groups() != temporal.channels())) {
      return Optional.empty();
    }
    Shape input = temporal.operand(0).shape();
    Node x = temporal.operand(0).reshape(input.size(1), input.size(2));
    Window window = ((Op.Convolve) temporal.op()).windows().get(1);
    Filters filters =
        new Filters(
            temporal.operand(1).reshape(temporal.channels(), window.kernel()), bias(temporal));
    if (between.op() instanceof Op.BatchNorm norm) {
      filters =
          fold(x, filters, new Op.FoldNorm(window, norm.norm()), between.operands().subList(1, 5));
    }
    Node result =
        across.groups() == temporal.channels()
            ? mixFirst(x, filters, window, spatial)
            : merge(x, filters, window, spatial);
    return Optional.of(result.reshape(spatial.shape()));
  }

  /**
   * Whether the node filters each row of an input {@code [1, electrodes, time]} that needs no
   * gradient.
   */
  private static boolean isTemporal(Node node) {
    return node.op() instanceof Op.Convolve conv
        && conv.windows().size() == 2
        && conv.windows().get(0).equals(Window.of(1))
        && conv.windows().get(1).stride() == 1
        && conv.windows().get(1).dilation() == 1
        && node.operand(0).channels() == 1
        && node.operand(0).batched()
        && !node.operand(0).learns();
  }

  private static Filters fold(Node x, Filters filters, Op.FoldNorm fold, List<Node> norm) {
    int k = filters.taps().length();
    List<Node> operands = new ArrayList<>(List.of(x, filters.taps(), filters.bias()));
    operands.addAll(norm);
    Node folded = x.derive(fold, filters.taps().shape().with(1, k + 1), operands);
    return new Filters(folded.slice(1, 0, k), folded.slice(1, k, k + 1).flatten());
  }

  /**
   * For a depthwise spatial conv, where each output reads one filter: mixes the electrodes, then
   * filters one series per output.
   */
  private static Node mixFirst(Node x, Filters filters, Window window, Node spatial) {
    int mixes = spatial.channels();
    int count = filters.taps().channels();
    int each = mixes / count;
    Node weights = spatial.operand(1).reshape(mixes, x.channels());
    Node taps =
        Node.join(1, Collections.nCopies(each, filters.taps())).reshape(mixes, window.kernel());
    Node shift =
        weights.sum(1).reshape(count, each).times(filters.bias()).flatten().plus(bias(spatial));
    return x.derive(
        new Op.MixFilter(window),
        Shape.of(mixes, spatial.length()),
        List.of(x, weights, taps, shift));
  }

  /**
   * For a full spatial conv, where each output reads all filters: merges both convs into one, with
   * taps for each output and electrode.
   */
  private static Node merge(Node x, Filters filters, Window window, Node spatial) {
    int outputs = spatial.channels();
    int count = filters.taps().channels();
    Node weights = spatial.operand(1).reshape(outputs, count, x.channels());
    Node taps =
        weights
            .transpose()
            .reshape(outputs * x.channels(), count)
            .matmul(filters.taps())
            .reshape(outputs, x.channels(), window.kernel());
    Node shift = weights.sum(2).times(filters.bias().reshape(1, count)).sum(1).plus(bias(spatial));
    return Conv.to(outputs, window).apply(List.of(x, taps, shift));
  }

  private static Node bias(Node conv) {
    return conv.operands().size() > 2
        ? conv.operand(2)
        : conv.fixed(Shape.of(conv.channels()), i -> 0);
  }
}
