package org.eegsweep.zoo.lowering;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/** Sums, extremes, moments and norms over some axes, and softmax. */
final class ReductionRules {
  private ReductionRules() {}

  static void addTo(Call.Rules rules) {
    rules.put("sum", call -> reduction(call, (x, axes) -> over(x, axes, Node::sum)));
    rules.put("mean", call -> reduction(call, ReductionRules::mean));
    rules.put("max amax", call -> reduction(call, (x, axes) -> over(x, axes, Node::max)));
    rules.put("min amin", call -> reduction(call, (x, axes) -> over(x, axes, Node::min)));
    rules.put("var", call -> reduction(call, (x, axes) -> variance(call, x, axes)));
    rules.put("std", call -> reduction(call, (x, axes) -> variance(call, x, axes).map(Node::sqrt)));
    rules.put(
        "linalg_vector_norm norm",
        call -> {
          Unsupported.unless(call.real("ord", call.real("p", 2)) == 2, "of another order than 2");
          return reduction(call, ReductionRules::length);
        });
    rules.put("softmax _softmax _safe_softmax", call -> softmax(call.input(), call.whole("dim")));
    rules.put(
        "log_softmax _log_softmax",
        call -> last(call.input(), call.whole("dim"), x -> x.logSoftmax(-1)));
  }

  /** The mean over some axes, which keep a length of 1. */
  static View mean(View x, List<Integer> axes) {
    return over(x, axes, Node::mean);
  }

  /** The Euclidean norm over some axes, which keep a length of 1. */
  static View length(View x, List<Integer> axes) {
    return over(x.map(Node::square), axes, Node::sum).map(Node::sqrt);
  }

  /**
   * Moves a factor from attention's scores to its queries, so that the scores go straight into the
   * softmax and the two can be fused.
   */
  static View softmax(View x, int axis) {
    return last(
        x.map(
            scores ->
                scores.op() instanceof Op.Affine factor
                        && factor.shift() == 0
                        && scores.operand(0).op() instanceof Op.MatMul
                    ? scores
                        .operand(0)
                        .operand(0)
                        .times(factor.scale())
                        .matmul(scores.operand(0).operand(1))
                    : scores),
        axis,
        scores -> scores.softmax(-1));
  }

  private static View last(View x, int axis, UnaryOperator<Node> operation) {
    List<Integer> own = List.of(x.free(axis));
    List<Integer> axes = View.concat(x.others(own), own);
    return x.with(operation.apply(x.arranged(axes)), x.sizes(), axes);
  }

  private static View over(View x, List<Integer> axes, BiFunction<Node, Integer, Node> reduction) {
    axes.forEach(x::free);
    View result = x;
    // The innermost axis goes first, since its values are adjacent.
    for (int i = x.order().size() - 1; i >= 0; i--) {
      result = axes.contains(x.order().get(i)) ? result.along(x.order().get(i), reduction) : result;
    }
    return result;
  }

  private static View reduction(Call call, BiFunction<View, List<Integer>, View> reduce) {
    Unsupported.unless(!call.has("other"), "of two tensors");
    View x = call.input();
    List<Integer> axes =
        call.wholes("dim").isEmpty()
            ? View.range(0, x.rank())
            : call.wholes("dim").stream().map(x::axis).toList();
    View result = reduce.apply(x, axes);
    return call.flag("keepdim") ? result : result.without(axes);
  }

  private static View variance(Call call, View x, List<Integer> axes) {
    double correction =
        call.has("unbiased") ? (call.flag("unbiased") ? 1 : 0) : call.real("correction", 1);
    View squares = x.combine(mean(x, axes), Node::minus).map(Node::square);
    return over(squares, axes, Node::sum)
        .map(sum -> sum.times(1 / (View.product(x.sizes(axes)) - correction)));
  }
}
