package org.eegsweep.zoo.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eegsweep.zoo.graph.Functional;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Window;
import org.eegsweep.zoo.program.Step;

/** Convolutions and pooling. */
final class WindowRules {
  private WindowRules() {}

  static void addTo(Call.Rules rules) {
    rules.put("conv1d conv2d conv3d convolution", WindowRules::convolve);
    for (int axes = 1; axes <= 3; axes++) {
      int count = axes;
      rules.put(
          "avg_pool" + axes + "d",
          call -> eachAxis(call, count, (x, i) -> meanPool(call, x, i, x.rank() - count + i)));
      rules.put(
          "max_pool" + axes + "d",
          call -> eachAxis(call, count, (x, i) -> maxPool(call, x, i, x.rank() - count + i)));
      rules.put(
          "adaptive_avg_pool" + axes + "d",
          call ->
              eachAxis(
                  call,
                  count,
                  (x, i) ->
                      adaptiveMean(x, x.rank() - count + i, call.whole("output_size", i, 1))));
      rules.put(
          "adaptive_max_pool" + axes + "d",
          call ->
              eachAxis(
                  call,
                  count,
                  (x, i) -> adaptiveMax(x, x.rank() - count + i, call.whole("output_size", i, 1))));
    }
  }

  /**
   * The conv runs along the axes in the order in which the input has them, with the longest last,
   * and so the weights are permuted instead. An axis into which the batch is folded becomes one
   * with a kernel of 1.
   */
  private static View convolve(Call call) {
    View weights = call.tensor("weight");
    Optional<Call> padding =
        call.lowering()
            .producer(call.step().input())
            .filter(pad -> addsZeros(pad, weights.rank() - 2));
    View x = padding.orElse(call).input();
    Unsupported.unless(!call.flag("transposed"), "that is transposed");
    Unsupported.unless(
        x.rank() == weights.rank() && x.batch() <= 0 && weights.batch() == Step.NO_BATCH,
        View.ACROSS_BATCH);
    IntFunction<Window> window =
        axis ->
            axis == 0
                ? Window.of(1)
                : window(
                    call,
                    axis - 2,
                    weights.size(axis),
                    padding.map(pad -> pad.wholes("pad")).orElse(List.of()),
                    x.rank() - 1 - axis);
    List<Integer> axes = new ArrayList<>(x.others(List.of(1)));
    View.range(2, x.rank()).stream()
        .filter(
            axis ->
                x.size(axis) == 1 && (!window.apply(axis).equals(Window.of(1)) || axes.isEmpty()))
        .forEachOrdered(axis -> axes.add(0, axis));
    Integer longest = axes.stream().reduce((a, b) -> x.size(a) > x.size(b) ? a : b).orElseThrow();
    axes.remove(longest);
    axes.add(longest);

    List<Window> windows = axes.stream().map(window::apply).toList();
    List<Node> operands =
        new ArrayList<>(
            List.of(
                x.arranged(View.concat(List.of(1), axes)),
                weights
                    .arranged(
                        View.concat(List.of(0, 1), axes.stream().filter(axis -> axis > 0).toList()))
                    .reshape(
                        new Shape(
                            View.concat(
                                weights.sizes().subList(0, 2),
                                windows.stream().map(Window::kernel).toList())))));
    call.optional("bias").ifPresent(bias -> operands.add(bias.node()));
    return x.with(
        Functional.convolve(windows, call.whole("groups"), operands),
        call.result().sizes(),
        View.concat(List.of(1), axes));
  }

  /** Whether a step only pads some of the last axes with zeros, which a conv does at no cost. */
  private static boolean addsZeros(Call pad, int axes) {
    return Set.of("pad", "constant_pad_nd").contains(pad.step().name())
        && Set.of("", "constant").contains(pad.text("mode"))
        && pad.real("value", 0) == 0
        && pad.wholes("pad").size() <= 2 * axes
        && pad.wholes("pad").stream().allMatch(zeros -> zeros >= 0);
  }

  /**
   * {@code zeros} are those of a padding step before the conv, which lists the axes from the last.
   */
  private static Window window(
      Call call, int index, int kernel, List<Integer> zeros, int fromLast) {
    Window plain =
        new Window(kernel, call.whole("stride", index, 1), call.whole("dilation", index, 1), 0, 0);
    int both = call.text("padding").isEmpty() ? call.whole("padding", index, 0) : 0;
    Window own = plain.padded(call.text("padding").equals("same") ? Padding.SAME : Padding.VALID);
    boolean more = 2 * fromLast < zeros.size();
    return new Window(
        kernel,
        own.stride(),
        own.dilation(),
        own.before() + both + (more ? zeros.get(2 * fromLast) : 0),
        own.after() + both + (more ? zeros.get(2 * fromLast + 1) : 0));
  }

  private static View eachAxis(Call call, int count, BiFunction<View, Integer, View> pool) {
    View x = call.input();
    for (int i = count - 1; i >= 0; i--) {
      x = pool.apply(x, i);
    }
    return x;
  }

  /**
   * The window of a pooling step. With {@code ceil_mode} the last window may reach past the
   * padding.
   */
  private static Window poolWindow(Call call, int index, int length, int axis) {
    int size = call.whole("kernel_size", index, 1);
    int stride = call.whole("stride", index, size);
    int before = call.whole("padding", index, 0);
    int reach = (call.result().sizes().get(axis) - 1) * stride + size;
    return new Window(size, stride, 1, before, Math.max(0, reach - before - length));
  }

  private static View meanPool(Call call, View x, int index, int axis) {
    Unsupported.unless(!call.has("divisor_override"), "with a divisor");
    int length = x.size(axis);
    Window window = poolWindow(call, index, length, axis);
    View means =
        IndexRules.padded(x, axis, window.before(), window.after(), 0)
            .along(axis, (node, at) -> node.meanPool(at, window.kernel(), window.stride()));
    int counted = call.flag("count_include_pad") ? window.before() : 0;
    IntToDoubleFunction factor =
        step -> {
          int from = step * window.stride() - window.before();
          return (double) window.kernel()
              / (Math.min(from + window.kernel(), length + counted) - Math.max(from, -counted));
        };
    return IntStream.range(0, means.size(axis)).allMatch(step -> factor.applyAsDouble(step) == 1)
        ? means
        : means.combine(means.constantAlong(axis, factor), Node::times);
  }

  private static View maxPool(Call call, View x, int index, int axis) {
    Unsupported.unless(call.whole("dilation", index, 1) == 1, "with a dilation");
    Window window = poolWindow(call, index, x.size(axis), axis);
    return IndexRules.padded(x, axis, window.before(), window.after(), -Float.MAX_VALUE)
        .along(axis, (node, at) -> node.maxPool(at, window.kernel(), window.stride()));
  }

  /** Windows of uneven length are a product with a constant matrix. */
  private static View adaptiveMean(View x, int axis, int steps) {
    int length = x.size(x.free(axis));
    if (length % steps == 0) {
      return x.along(axis, (node, at) -> node.meanPool(at, length / steps, length / steps));
    }
    return x.along(
        axis,
        (node, at) ->
            node.swap(at, -1)
                .dense(
                    node.fixed(
                        Shape.of(steps, length),
                        i -> {
                          int from = i / length * length / steps;
                          int to = -Math.floorDiv(-(i / length + 1) * length, steps);
                          return i % length >= from && i % length < to ? 1.0 / (to - from) : 0;
                        }))
                .swap(at, -1));
  }

  private static View adaptiveMax(View x, int axis, int steps) {
    int length = x.size(x.free(axis));
    Unsupported.unless(length % steps == 0, "with uneven windows");
    return x.along(axis, (node, at) -> node.maxPool(at, length / steps, length / steps));
  }
}
