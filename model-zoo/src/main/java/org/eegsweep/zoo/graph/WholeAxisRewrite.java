package org.eegsweep.zoo.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns an axis that a conv's kernel covers whole, such as the electrodes under a spatial filter,
 * into input channels. The conv has one output along that axis, yet its kernels would slide along
 * it as along any other.
 */
final class WholeAxisRewrite implements Rewrite {
  @Override
  public Optional<Node> apply(Node node, Predicate<Node> usedOnce) {
    if (!(node.op() instanceof Op.Convolve conv)) {
      return Optional.empty();
    }
    Shape input = node.operand(0).shape();
    Map<Boolean, List<Integer>> byCover =
        IntStream.range(1, input.rank())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    axis -> covers(conv.windows().get(axis - 1), input.size(axis))));
    List<Integer> covered = byCover.getOrDefault(true, List.of());
    List<Integer> sliding = byCover.getOrDefault(false, List.of());
    if (covered.stream().allMatch(axis -> input.size(axis) == 1)
        || (sliding.isEmpty() && conv.groups() > 1)) {
      return Optional.empty();
    }
    List<Integer> order = Stream.concat(covered.stream(), sliding.stream()).toList();
    List<Node> operands = new ArrayList<>(node.operands());
    operands.set(0, folded(node.operand(0), 0, order, covered.size()));
    operands.set(1, folded(node.operand(1), 1, order, covered.size()));
    Node result =
        sliding.isEmpty()
            ? Functional.linear(operands)
            : Functional.convolve(
                sliding.stream().map(axis -> conv.windows().get(axis - 1)).toList(),
                conv.groups(),
                operands);
    return Optional.of(result.reshape(node.shape()));
  }

  private static boolean covers(Window window, int length) {
    return window.kernel() == length
        && window.reach() == length
        && window.before() == 0
        && window.after() == 0;
  }

  /**
   * Puts the axes after {@code channels} in this order, in which they count from 1, and merges the
   * first {@code count} into the channels.
   */
  private static Node folded(Node x, int channels, List<Integer> order, int count) {
    Shape moved =
        new Shape(
            Stream.concat(
                    x.shape().sizes().stream().limit(channels + 1L),
                    order.stream().map(axis -> x.shape().size(channels + axis)))
                .toList());
    List<Integer> sizes = new ArrayList<>(moved.sizes().subList(0, channels));
    sizes.add(moved.size() / moved.before(channels) / moved.after(channels + count));
    sizes.addAll(moved.sizes().subList(channels + count + 1, moved.rank()));
    return x.permute(
            IntStream.concat(
                    IntStream.rangeClosed(0, channels),
                    order.stream().mapToInt(axis -> channels + axis))
                .toArray())
        .reshape(new Shape(sizes));
  }
}
