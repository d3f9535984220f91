package org.eegsweep.zoo.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Fuses an inverted bottleneck, so that its wide tensors need not pass through memory. */
final class BottleneckFusion implements Rewrite {
  /** With fewer channels or positions, the fused kernel's vectors would be part empty. */
  private static final int LEAST = 16;

  private static final int SHORT_ROW = 4;

  /** The operand that holds the depthwise conv's weights. */
  private static final int TAPS = 6;

  @Override
  public Optional<Node> apply(Node project, Predicate<Node> usedOnce) {
    if (!isPointwise(project) || !(project.operand(0).op() instanceof Op.Convolve conv)) {
      return Optional.empty();
    }
    Node depthwise = project.operand(0);
    Node normed = depthwise.operand(0);
    // The fused kernel fills up its vectors with zeros, where a logarithm is not finite.
    if (!(normed.op() instanceof Op.BatchNorm norm)
        || norm.pool().isPresent()
        || norm.activation() == Activation.LOG
        || !isPointwise(normed.operand(0))) {
      return Optional.empty();
    }
    Node expand = normed.operand(0);
    Node x = expand.operand(0);
    int wide = expand.channels();
    if (!List.of(depthwise, normed, expand).stream().allMatch(usedOnce)
        || !x.batched()
        || depthwise.operands().size() > 2
        || conv.groups() != wide
        || depthwise.channels() != wide
        || conv.windows().stream().anyMatch(window -> window.stride() * window.dilation() > 1)
        || depthwise.operand(1).length() == 1
        || wide < Math.max(LEAST, 2 * x.channels())
        || Math.min(x.shape().after(0), project.shape().after(0)) < LEAST) {
      return Optional.empty();
    }
    List<Node> operands = new ArrayList<>(expand.operands());
    operands.addAll(normed.operands().subList(1, 5));
    operands.addAll(List.of(depthwise.operand(1), project.operand(1)));
    int along = rowAxis(x.shape(), conv.windows());
    int last = conv.windows().size();
    List<Window> windows = new ArrayList<>(conv.windows());
    Collections.swap(windows, along - 1, last - 1);
    operands.set(0, x.swap(along, last));
    operands.set(TAPS, depthwise.operand(1).swap(along + 1, last + 1));
    Shape shape =
        project.shape().with(along, project.length()).with(last, project.shape().size(along));
    return Optional.of(
        project
            .derive(new Op.InvertedBottleneck(norm, windows), shape, operands)
            .swap(along, last));
  }

  /**
   * The axis that the fused kernel takes as its rows. It filters a row in runs of eight values, so
   * short rows give way to an axis that is twice as long. Only the narrow tensors are permuted.
   */
  private static int rowAxis(Shape input, List<Window> windows) {
    int length = input.size(-1);
    return IntStream.range(1, windows.size())
        .filter(axis -> length <= SHORT_ROW && input.size(axis) >= 2 * length)
        .filter(axis -> windows.get(axis - 1).kernel() > 1)
        .findFirst()
        .orElse(windows.size());
  }

  /** Whether the node is an ungrouped 1×1 conv without a bias. */
  private static boolean isPointwise(Node node) {
    return node.op() instanceof Op.Convolve conv
        && conv.groups() == 1
        && node.operands().size() == 2
        && conv.windows().stream().allMatch(Window.of(1)::equals);
  }
}
