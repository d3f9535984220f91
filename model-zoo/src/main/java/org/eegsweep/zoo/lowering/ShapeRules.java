package org.eegsweep.zoo.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.zoo.graph.Node;

/** Operators that make a constant, or rearrange, cut or join tensors. */
final class ShapeRules {
  private ShapeRules() {}

  static void addTo(Call.Rules rules) {
    rules.put("contiguous clone alias lift_fresh_copy to _to_copy type_as", Call::input);
    rules.put(
        "detach",
        call -> {
          Unsupported.unless(!call.input().node().learns(), "of a value that has a gradient");
          return call.input();
        });
    rules.put(
        "view reshape _unsafe_view view_as reshape_as flatten unflatten squeeze unsqueeze",
        call -> call.input().reshaped(call.result()));
    rules.put(
        "permute",
        call ->
            call.input().permuted(call.wholes("dims").stream().map(call.input()::axis).toList()));
    rules.put(
        "transpose swapdims",
        call -> swapped(call.input(), call.whole("dim0"), call.whole("dim1")));
    rules.put("swapaxes", call -> swapped(call.input(), call.whole("axis0"), call.whole("axis1")));
    rules.put(
        "t numpy_T",
        call ->
            call.input()
                .permuted(
                    View.range(0, call.input().rank()).stream()
                        .sorted(Comparator.reverseOrder())
                        .toList()));
    rules.put("mT", call -> swapped(call.input(), -2, -1));
    rules.put("movedim moveaxis", ShapeRules::moved);
    rules.put("slice", ShapeRules::slice);
    rules.put(
        "narrow",
        call -> {
          int from = Math.floorMod(call.whole("start"), call.input().size(call.whole("dim")));
          return slice(call.input(), call.whole("dim"), from, from + call.whole("length"));
        });
    rules.put("select", call -> select(call.input(), call.whole("dim"), call.whole("index")));
    rules.putList(
        "unbind",
        call ->
            View.range(0, call.input().size(call.whole("dim"))).stream()
                .map(index -> select(call.input(), call.whole("dim"), index))
                .toList());
    rules.putList("split", call -> split(call, lengths(call, "split_size")));
    rules.putList("split_with_sizes", call -> split(call, lengths(call, "split_sizes")));
    rules.putList("chunk", ShapeRules::chunk);
    rules.put("cat concat concatenate", call -> join(call.tensors("tensors"), call.whole("dim")));
    rules.put("stack", ShapeRules::stack);
    rules.put(
        "zeros new_zeros zeros_like empty new_empty empty_like zero", call -> filled(call, 0));
    rules.put("ones new_ones ones_like", call -> filled(call, 1));
    rules.put("full new_full full_like", call -> filled(call, call.real("fill_value")));
  }

  static View swapped(View x, int first, int second) {
    List<Integer> axes = new ArrayList<>(View.range(0, x.rank()));
    Collections.swap(axes, x.axis(first), x.axis(second));
    return x.permuted(axes);
  }

  static View slice(View x, int axis, int from, int to) {
    return x.along(x.free(axis), (node, at) -> node.slice(at, from, to));
  }

  /** Along the batch's axis, each part's examples follow those of the part before. */
  static View join(List<View> parts, int axis) {
    View lead =
        parts.stream().filter(part -> part.node().batched()).findFirst().orElse(parts.get(0));
    int own = lead.axis(axis);
    List<Integer> axes = lead.axesWith(own);
    View joined =
        lead.along(
            own,
            (node, at) -> Node.join(at, parts.stream().map(part -> part.arranged(axes)).toList()));
    if (own == lead.batch()) {
      int inner = lead.size(own) / lead.outer();
      Unsupported.unless(
          parts.stream()
              .allMatch(part -> part.batch() == own && part.size(own) == inner * part.outer()),
          View.ACROSS_BATCH);
      return joined.batchedAs(own, joined.size(own) / inner);
    }
    Unsupported.unless(
        parts.stream()
            .allMatch(part -> part.batch() == lead.batch() && part.outer() == lead.outer()),
        View.ACROSS_BATCH);
    return joined;
  }

  private static View moved(Call call) {
    View x = call.input();
    Unsupported.unless(call.wholes("source").size() == 1, "of several axes");
    List<Integer> axes = new ArrayList<>(View.range(0, x.rank()));
    axes.add(
        x.axis(call.wholes("destination").get(0)),
        axes.remove(x.axis(call.wholes("source").get(0))));
    return x.permuted(axes);
  }

  private static View slice(Call call) {
    View x = call.input();
    int length = x.size(call.whole("dim"));
    int from = within((int) call.real("start", 0), length);
    int end = (int) call.real("end", Integer.MAX_VALUE);
    int step = call.whole("step");
    if (call.real("start", 0) == 0 && end == Integer.MAX_VALUE && step == 1) {
      return x;
    }
    return IndexRules.take(
        x,
        call.whole("dim"),
        IntStream.iterate(from, index -> index < within(end, length), index -> index + step)
            .toArray());
  }

  private static int within(int index, int length) {
    return index < 0 ? Math.max(0, index + length) : Math.min(index, length);
  }

  private static View select(View x, int axis, int index) {
    int at = Math.floorMod(index, x.size(axis));
    return slice(x, axis, at, at + 1).without(List.of(x.axis(axis)));
  }

  private static boolean cutsBatch(Call call) {
    return call.input().axis(call.whole("dim")) == call.input().batch();
  }

  private static List<Integer> lengths(Call call, String name) {
    return cutsBatch(call)
        ? call.step().argument(name).leaves().map(call.lowering()::perExample).toList()
        : call.wholes(name);
  }

  private static List<View> chunk(Call call) {
    Unsupported.unless(
        !cutsBatch(call) || call.input().outer() % call.whole("chunks") == 0, View.ACROSS_BATCH);
    return split(
        call, List.of(-Math.floorDiv(-call.input().size(call.whole("dim")), call.whole("chunks"))));
  }

  /**
   * The last of the lengths repeats to the end of the axis. Along the batch's axis, each part must
   * hold all examples, as when a join is undone.
   */
  private static List<View> split(Call call, List<Integer> lengths) {
    View x = call.input();
    int axis = x.axis(call.whole("dim"));
    int inner = cutsBatch(call) ? x.size(axis) / x.outer() : 1;
    List<View> parts = new ArrayList<>();
    int done = 0;
    while (done < x.size(axis)) {
      int from = done;
      int length =
          Math.min(x.size(axis) - from, lengths.get(Math.min(parts.size(), lengths.size() - 1)));
      Unsupported.unless(length % inner == 0, View.ACROSS_BATCH);
      parts.add(
          x.along(axis, (node, at) -> node.slice(at, from, from + length))
              .batchedAs(x.batch(), cutsBatch(call) ? length / inner : x.outer()));
      done += length;
    }
    return parts;
  }

  private static View stack(Call call) {
    List<View> parts = call.tensors("tensors");
    List<Integer> axes = new ArrayList<>(View.range(0, parts.get(0).rank()));
    int axis = Math.floorMod(call.whole("dim"), axes.size() + 1);
    axes.add(axis, -1);
    return join(parts.stream().map(part -> part.permuted(axes)).toList(), axis);
  }

  private static View filled(Call call, double value) {
    return call.lowering()
        .signal()
        .constant(call.result().sizes(), i -> value)
        .batchedAs(call.result().batch(), 1);
  }
}
