package org.eegsweep.zoo.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.program.Argument;
import org.eegsweep.zoo.program.Step;

/** Operators that pick or repeat steps of an axis by constant indices, and padding. */
final class IndexRules {
  private IndexRules() {}

  static void addTo(Call.Rules rules) {
    rules.put("expand expand_as broadcast_to repeat tile", IndexRules::repeat);
    rules.put(
        "repeat_interleave",
        call -> {
          int copies = call.whole("repeats");
          return take(
              call.input(),
              call.whole("dim"),
              IntStream.range(0, call.input().size(call.whole("dim")) * copies)
                  .map(i -> i / copies)
                  .toArray());
        });
    rules.put(
        "flip",
        call ->
            eachAxis(
                call, (i, length) -> IntStream.range(0, length).map(step -> length - 1 - step)));
    rules.put(
        "roll",
        call ->
            eachAxis(
                call,
                (i, length) ->
                    IntStream.range(0, length)
                        .map(step -> Math.floorMod(step - call.wholes("shifts").get(i), length))));
    rules.put(
        "index_select",
        call -> lookUp(call.input(), call.whole("dim"), call.tensor("index").ranked(1)));
    rules.put(
        "embedding",
        call -> {
          Unsupported.unless(
              call.whole("padding_idx") < 0 && !call.flag("scale_grad_by_freq"),
              "with a special gradient");
          return lookUp(call.tensor("weight"), 0, call.tensor("indices"));
        });
    rules.put(
        "diag",
        call -> {
          View x = call.input();
          Unsupported.unless(x.rank() == 1 && call.whole("diagonal") == 0, "of a matrix");
          int length = x.size(x.free(0));
          return x.combine(
              x.constant(List.of(length, length), i -> i / length == i % length ? 1 : 0),
              Node::times);
        });
    rules.put("index", IndexRules::index);
    rules.put("unfold", IndexRules::unfold);
    rules.put("pad constant_pad_nd", IndexRules::pad);
  }

  static View take(View x, int axis, int[] indices) {
    return x.along(x.free(axis), (node, at) -> node.take(at, indices));
  }

  /** Adds steps that hold one value. */
  static View padded(View x, int axis, int before, int after, double value) {
    return x.along(
        x.free(axis),
        (node, at) -> {
          List<Node> parts = new ArrayList<>();
          if (before > 0) {
            parts.add(node.fixed(node.shape().with(at, before), i -> value));
          }
          parts.add(node.slice(at, Math.max(0, -before), x.size(axis) + Math.min(0, after)));
          if (after > 0) {
            parts.add(node.fixed(node.shape().with(at, after), i -> value));
          }
          return Node.join(at, parts);
        });
  }

  /**
   * Repeats each axis up to the result's size. A tensor that gains the batch has the same values
   * for every example.
   */
  private static View repeat(Call call) {
    Step.Layout result = call.result();
    View x = call.input().ranked(result.sizes().size());
    int outer =
        x.batch() == Step.NO_BATCH
            ? 1
            : x.outer() * result.sizes().get(x.batch()) / x.size(x.batch());
    Unsupported.unless(
        x.batch() == Step.NO_BATCH || x.batch() == result.batch(), View.ACROSS_BATCH);
    for (int axis = 0; axis < x.rank(); axis++) {
      int length = x.size(axis);
      int[] indices = IntStream.range(0, result.sizes().get(axis)).map(i -> i % length).toArray();
      x = x.along(axis, (node, at) -> node.take(at, indices));
    }
    return x.batchedAs(result.batch(), outer);
  }

  /** {@code indices} is given the position in {@code dims}, and that axis's length. */
  private static View eachAxis(Call call, BiFunction<Integer, Integer, IntStream> indices) {
    View x = call.input();
    List<Integer> axes = call.wholes("dims");
    Unsupported.unless(!axes.isEmpty(), View.ACROSS_BATCH);
    for (int i = 0; i < axes.size(); i++) {
      x = take(x, axes.get(i), indices.apply(i, x.size(axes.get(i))).toArray());
    }
    return x;
  }

  private static View index(Call call) {
    List<Argument> indices = call.step().argument("indices").leaves().toList();
    List<Integer> axes =
        View.range(0, indices.size()).stream()
            .filter(axis -> !(indices.get(axis) instanceof Argument.None))
            .toList();
    Unsupported.unless(axes.size() == 1, "along several axes");
    Unsupported.unless(!call.lowering().isMask(indices.get(axes.get(0))), "with a mask");
    return lookUp(call.input(), axes.get(0), call.lowering().tensor(indices.get(axes.get(0))));
  }

  /** Replaces an axis by the axes of a tensor of indices. */
  private static View lookUp(View x, int axis, View indices) {
    float[] values = indices.values();
    int[] steps =
        IntStream.range(0, values.length)
            .map(i -> Math.floorMod((int) values[i], x.size(axis)))
            .toArray();
    return split(take(x, axis, steps), x.axis(axis), indices.sizes());
  }

  private static View split(View x, int axis, List<Integer> into) {
    List<Integer> sizes = new ArrayList<>(x.sizes());
    sizes.remove(axis);
    sizes.addAll(axis, into);
    return x.reshaped(
        new Step.Layout(sizes, x.batch() > axis ? x.batch() + into.size() - 1 : x.batch()));
  }

  private static View unfold(Call call) {
    View x = call.input();
    int axis = x.free(call.whole("dimension"));
    int size = call.whole("size");
    int step = call.whole("step");
    int windows = (x.size(axis) - size) / step + 1;
    View taken =
        take(
            x,
            axis,
            IntStream.range(0, windows * size).map(i -> i / size * step + i % size).toArray());
    List<Integer> axes = new ArrayList<>(View.range(0, x.rank() + 1));
    axes.add(axes.remove(axis + 1));
    return split(taken, axis, List.of(windows, size)).permuted(axes);
  }

  /** PyTorch lists the two ends of the last axis first. */
  private static View pad(Call call) {
    View x = call.input();
    List<Integer> ends = call.wholes("pad");
    for (int i = 0; i < ends.size(); i += 2) {
      int axis = x.rank() - 1 - i / 2;
      int length = x.size(axis);
      if (ends.get(i) != 0 || ends.get(i + 1) != 0) {
        IntStream steps = IntStream.range(-ends.get(i), length + ends.get(i + 1));
        x =
            switch (call.text("mode")) {
              case "reflect" ->
                  take(
                      x,
                      axis,
                      steps
                          .map(step -> length - 1 - Math.abs(length - 1 - Math.abs(step)))
                          .toArray());
              case "replicate" ->
                  take(
                      x,
                      axis,
                      steps.map(step -> Math.max(0, Math.min(length - 1, step))).toArray());
              case "circular" ->
                  take(x, axis, steps.map(step -> Math.floorMod(step, length)).toArray());
              default -> padded(x, axis, ends.get(i), ends.get(i + 1), call.real("value", 0));
            };
      }
    }
    return x;
  }
}
