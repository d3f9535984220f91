package org.eegsweep.zoo.lowering;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eegsweep.zoo.graph.Activation;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.program.Step;

/** Activations, arithmetic, masks and dropout. */
final class ElementwiseRules {
  private static final double SELU_ALPHA = 1.6732632423543772;
  private static final double SELU_SCALE = 1.0507009873554805;

  private ElementwiseRules() {}

  static void addTo(Call.Rules rules) {
    for (Activation each :
        List.of(
            Activation.RELU,
            Activation.SIGMOID,
            Activation.EXP,
            Activation.LOG,
            Activation.SQRT,
            Activation.SQUARE,
            Activation.ABS,
            Activation.SIN,
            Activation.COS)) {
      unary(rules, each.name().toLowerCase(Locale.ROOT), x -> x.activate(each));
    }
    unary(rules, "tanh", ElementwiseRules::tanh);
    unary(rules, "neg", x -> x.times(-1));
    unary(rules, "reciprocal", ElementwiseRules::reciprocal);
    unary(rules, "rsqrt", x -> reciprocal(x.sqrt()));
    unary(rules, "log10", x -> x.activate(Activation.LOG).times(1 / Math.log(10)));
    unary(rules, "silu", x -> x.times(x.sigmoid()));
    unary(rules, "mish", x -> x.times(tanh(softplus(x))));
    unary(rules, "selu", x -> elu(x, SELU_ALPHA).times(SELU_SCALE));
    unary(rules, "relu6", x -> clamp(x, 0, 6));
    unary(rules, "hardsigmoid", x -> clamp(x.plus(3), 0, 6).times(1.0 / 6));
    unary(rules, "hardswish", x -> x.times(clamp(x.plus(3), 0, 6).times(1.0 / 6)));
    rules.put(
        "elu",
        call -> {
          Unsupported.unless(
              call.real("scale") == 1 && call.real("input_scale") == 1, "with a scale");
          return call.input().map(x -> elu(x, call.real("alpha")));
        });
    rules.put(
        "gelu",
        call ->
            call.input()
                .map(
                    x ->
                        call.text("approximate").equals("tanh")
                            ? approximateGelu(x)
                            : x.activate(Activation.GELU)));
    rules.put(
        "leaky_relu",
        call ->
            call.input()
                .map(
                    x ->
                        x.relu()
                            .times(1 - call.real("negative_slope"))
                            .plus(x.times(call.real("negative_slope")))));
    rules.put(
        "softplus",
        call -> {
          // Past the usual threshold, PyTorch's switch to x changes less than rounding does.
          Unsupported.unless(call.real("threshold") >= 20, "with a low threshold");
          return call.input()
              .map(x -> softplus(x.times(call.real("beta"))).times(1 / call.real("beta")));
        });
    rules.put("prelu", ElementwiseRules::prelu);
    rules.put(
        "hardtanh",
        call -> call.input().map(x -> clamp(x, call.real("min_val"), call.real("max_val"))));
    rules.put(
        "clamp clip clamp_min clamp_max",
        call ->
            call.input()
                .map(
                    x ->
                        clamp(
                            x,
                            call.real("min", Double.NEGATIVE_INFINITY),
                            call.real("max", Double.POSITIVE_INFINITY))));
    rules.put("pow", call -> call.input().map(x -> power(x, call.real("exponent"))));
    rules.put("glu", ElementwiseRules::glu);
    rules.put("add", call -> sum(call, call.real("alpha")));
    rules.put("sub", call -> sum(call, -call.real("alpha")));
    rules.put("rsub", call -> sum(call, call.input().map(x -> x.times(-call.real("alpha"))), 1));
    rules.put(
        "mul",
        call ->
            call.isNumber("other")
                ? call.input().map(x -> x.times(call.real("other")))
                : call.input().combine(call.tensor("other"), Node::times));
    rules.put("div true_divide", ElementwiseRules::quotient);
    rules.put("masked_fill", call -> masked(call.input(), call.tensor("mask"), call.real("value")));
    rules.put("dropout", call -> drawn(call.input(), x -> x.dropout(call.real("other"))));
    rules.put("bernoulli", ElementwiseRules::bernoulli);
  }

  static Node reciprocal(Node x) {
    return x.fixed(Shape.of(1), i -> 1).over(x);
  }

  /** Sets the values where a constant mask is true. */
  static View masked(View x, View mask, double value) {
    float[] hidden = mask.values();
    return x.combine(x.constant(mask.sizes(), i -> hidden[i] == 0 ? 1 : 0), Node::times)
        .combine(x.constant(mask.sizes(), i -> hidden[i] == 0 ? 0 : value), Node::plus);
  }

  private static void unary(Call.Rules rules, String name, UnaryOperator<Node> function) {
    rules.put(name, call -> call.input().map(function));
  }

  /** A graph's own tanh takes one value at a time, whereas its sigmoid is vectorised. */
  private static Node tanh(Node x) {
    return x.times(2).sigmoid().times(2).plus(-1);
  }

  /** In this form nothing overflows, and the slope at 0 is right. */
  private static Node softplus(Node x) {
    Node size = x.activate(Activation.ABS);
    return x.plus(size).times(0.5).plus(size.times(-1).exp().plus(1).activate(Activation.LOG));
  }

  private static Node approximateGelu(Node x) {
    double scale = 2 * Math.sqrt(2 / Math.PI);
    return x.times(x.times(x.square().times(0.044715 * scale).plus(scale)).sigmoid());
  }

  private static Node elu(Node x, double alpha) {
    return alpha == 1 ? x.elu() : x.elu().times(alpha).plus(x.relu().times(1 - alpha));
  }

  private static View prelu(Call call) {
    View x = call.input();
    View slopes = call.tensor("weight");
    View aligned =
        slopes.permuted(
            View.range(0, x.rank()).stream()
                .map(axis -> axis == 1 && slopes.rank() > 0 ? 0 : -1)
                .toList());
    return x.map(Node::relu)
        .combine(x.map(each -> each.times(-1).relu()).combine(aligned, Node::times), Node::minus);
  }

  private static Node clamp(Node x, double low, double high) {
    Node raised = Double.isFinite(low) ? x.atLeast(low) : x;
    return Double.isFinite(high) ? raised.times(-1).atLeast(-high).times(-1) : raised;
  }

  private static Node power(Node x, double exponent) {
    if (exponent < 0) {
      return reciprocal(power(x, -exponent));
    } else if (exponent == 0.5) {
      return x.sqrt();
    }
    Unsupported.unless(
        exponent >= 1 && exponent <= 8 && exponent % 1 == 0, "with the exponent " + exponent);
    return exponent == 1
        ? x
        : exponent % 2 == 0 ? power(x.square(), exponent / 2) : power(x, exponent - 1).times(x);
  }

  private static View glu(Call call) {
    View x = call.input();
    int axis = x.free(call.whole("dim"));
    int half = x.size(axis) / 2;
    return x.along(
        axis,
        (node, at) -> node.slice(at, 0, half).times(node.slice(at, half, 2 * half).sigmoid()));
  }

  private static View sum(Call call, double factor) {
    return sum(call, call.input(), factor);
  }

  private static View sum(Call call, View x, double factor) {
    if (call.isNumber("other")) {
      return x.map(node -> node.plus(factor * call.real("other")));
    }
    return x.combine(
        call.tensor("other"),
        (a, b) -> factor == 1 ? a.plus(b) : factor == -1 ? a.minus(b) : a.plus(b.times(factor)));
  }

  private static View quotient(Call call) {
    Unsupported.unless(!call.has("rounding_mode"), "with rounding");
    return call.isNumber("other")
        ? call.input().map(x -> x.times(1 / call.real("other")))
        : call.input().combine(call.tensor("other"), Node::over);
  }

  /** Dropout scales what it keeps, so the dropout of a constant p gives 1 with the chance p. */
  private static View bernoulli(Call call) {
    float[] chances =
        call.isNumber("other")
            ? new float[] {(float) call.real("other")}
            : call.tensor("other").values();
    Unsupported.unless(
        IntStream.range(0, chances.length).allMatch(i -> chances[i] == chances[0]),
        "with several chances");
    return drawn(
        call.input().map(x -> x.fixed(x.shape(), i -> chances[0])), x -> x.dropout(1 - chances[0]));
  }

  /** A tensor with the batch draws for each example, even if all examples hold the same values. */
  private static View drawn(View x, UnaryOperator<Node> draw) {
    return x.map(node -> draw.apply(x.batch() == Step.NO_BATCH ? node : node.perExample()));
  }
}
