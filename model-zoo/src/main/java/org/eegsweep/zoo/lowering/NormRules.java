package org.eegsweep.zoo.lowering;

import java.util.List;
import org.eegsweep.zoo.graph.Functional;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.program.Step;

/** Normalisations of activations and of weights. */
final class NormRules {
  private NormRules() {}

  static void addTo(Call.Rules rules) {
    rules.put("batch_norm", NormRules::batchNorm);
    rules.put("layer_norm", NormRules::layerNorm);
    rules.put("group_norm", call -> groupNorm(call, call.whole("num_groups")));
    rules.put(
        "instance_norm",
        call -> {
          Unsupported.unless(!call.has("running_mean"), "with running statistics");
          return groupNorm(call, call.input().size(1));
        });
    rules.put("rms_norm", NormRules::rmsNorm);
    rules.put("renorm", NormRules::renorm);
    rules.put(
        "_weight_norm",
        call -> {
          View direction = call.tensor("v");
          Unsupported.unless(call.whole("dim") >= 0, "of a whole tensor");
          return direction.combine(
              call.tensor("g").combine(lengths(direction, call.whole("dim")), Node::over),
              Node::times);
        });
  }

  /**
   * A graph's batch norm follows the mode of the pass, so one that is frozen in training is plain
   * arithmetic.
   */
  private static View batchNorm(Call call) {
    View x = call.input();
    int channels = x.size(x.free(1));
    Unsupported.unless(call.has("running_mean"), "without running statistics");
    Node scale = affine(call, "weight", channels, 1);
    Node shift = affine(call, "bias", channels, 0);
    Node mean = call.tensor("running_mean").node();
    Node variance = call.tensor("running_var").node();
    List<Integer> axes = View.concat(List.of(1), x.others(List.of(1)));
    boolean isTraining = call.lowering().mode() == Lowering.Mode.TRAINING;
    if (isTraining && !call.flag("training")) {
      Node factor = scale.over(variance.plus(call.real("eps")).sqrt());
      return x.with(x.arranged(axes).minus(mean).times(factor).plus(shift), x.sizes(), axes);
    }
    Unsupported.unless(
        isTraining == call.flag("training"), "that uses the batch's statistics in evaluation");
    Unsupported.unless(
        mean.op() instanceof Op.Stored && variance.op() instanceof Op.Stored,
        "with statistics that are not buffers");
    Node values = x.batch() == Step.NO_BATCH ? x.arranged(axes) : x.arranged(axes).perExample();
    return x.with(
        Functional.batchNorm(
            new Norm(call.real("eps"), call.real("momentum")),
            List.of(values, scale, shift, mean, variance)),
        x.sizes(),
        axes);
  }

  private static View layerNorm(Call call) {
    View x = call.input();
    List<Integer> own = normalised(call);
    int length = View.product(x.sizes(own));
    List<Integer> axes = View.concat(x.others(own), own);
    Node rows =
        x.arranged(axes).reshape(new Shape(View.concat(x.sizes(x.others(own)), List.of(length))));
    return x.with(
        Functional.layerNorm(
            call.real("eps"),
            List.of(rows, affine(call, "weight", length, 1), affine(call, "bias", length, 0))),
        x.sizes(),
        axes);
  }

  private static View groupNorm(Call call, int groups) {
    View x = call.input();
    Unsupported.unless(x.batch() <= 0, View.ACROSS_BATCH);
    List<Integer> axes = View.concat(List.of(0, 1), x.others(List.of(0, 1)));
    int length = View.product(x.sizes()) / x.size(0) / groups;
    Node rows = x.arranged(axes).reshape(x.size(0) * groups, length);
    Node result =
        Functional.layerNorm(
                call.real("eps"),
                List.of(
                    rows,
                    rows.fixed(Shape.of(length), i -> 1),
                    rows.fixed(Shape.of(length), i -> 0)))
            .reshape(new Shape(x.sizes(axes)));
    if (call.has("weight")) {
      result = result.times(call.tensor("weight").node().reshape(1, x.size(1)));
    }
    if (call.has("bias")) {
      result = result.plus(call.tensor("bias").node().reshape(1, x.size(1)));
    }
    return x.with(result, x.sizes(), axes);
  }

  private static View rmsNorm(Call call) {
    View x = call.input();
    double eps = call.real("eps", Math.ulp(1f));
    View result =
        x.combine(
            ReductionRules.mean(x.map(Node::square), normalised(call))
                .map(mean -> mean.plus(eps).sqrt()),
            Node::over);
    return call.optional("weight").map(scale -> result.combine(scale, Node::times)).orElse(result);
  }

  /**
   * PyTorch's max-norm is a function of the weights that has a gradient, unlike a graph's
   * constraint.
   */
  private static View renorm(Call call) {
    Unsupported.unless(call.real("p") == 2, "of another order than 2");
    View x = call.input();
    double limit = call.real("maxnorm");
    return x.combine(
        lengths(x, call.whole("dim")).map(length -> length.times(1 / limit).atLeast(1)),
        Node::over);
  }

  /** The Euclidean norm of each step of an axis. */
  private static View lengths(View x, int axis) {
    return ReductionRules.length(
        x, View.range(0, x.rank()).stream().filter(each -> each != x.axis(axis)).toList());
  }

  private static List<Integer> normalised(Call call) {
    View x = call.input();
    return View.range(x.rank() - call.wholes("normalized_shape").size(), x.rank()).stream()
        .map(x::free)
        .toList();
  }

  private static Node affine(Call call, String name, int length, double otherwise) {
    return call.optional(name)
        .map(given -> given.rowMajor().flatten())
        .orElseGet(() -> call.input().node().fixed(Shape.of(length), i -> otherwise));
  }
}
