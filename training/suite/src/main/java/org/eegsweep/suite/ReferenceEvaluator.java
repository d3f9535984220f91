package org.eegsweep.suite;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.zoo.graph.Activation;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Window;

/**
 * Evaluates a graph without rewrites in double precision, each value straight from its definition.
 * There is no backward pass: gradients come from finite differences of the loss.
 */
final class ReferenceEvaluator {
  enum Mode {
    TRAINING,
    EVALUATION
  }

  /** One example's tensor, read by its indices. */
  private record Tensor(Shape shape, double[] values) {
    double at(int... index) {
      int flat = 0;
      for (int axis = 0; axis < shape.rank(); axis++) {
        flat = flat * shape.size(axis) + (shape.size(axis) == 1 ? 0 : index[axis]);
      }
      return values[flat];
    }

    /** The values along an axis, with the other coordinates fixed at {@code index}. */
    DoubleStream line(int[] index, int axis, int from, int count) {
      return IntStream.range(from, from + count).mapToDouble(step -> at(with(index, axis, step)));
    }
  }

  private final Graph graph;
  private final Map<String, double[]> weights;
  private final Batch batch;
  private final Mode mode;
  private final Map<Node, List<Tensor>> results = new HashMap<>();

  /** The running statistics after this pass. */
  private final Map<String, double[]> running = new TreeMap<>();

  ReferenceEvaluator(Graph graph, Map<String, double[]> weights, Batch batch, Mode mode) {
    this.graph = graph;
    this.weights = weights;
    this.batch = batch;
    this.mode = mode;
    for (Node node : graph.nodes()) {
      int count = node.batched() ? batch.size() : 1;
      results.put(
          node,
          node.op() instanceof Op.BatchNorm norm
              ? batchNorm(node, norm.norm(), count)
              : IntStream.range(0, count)
                  .mapToObj(e -> fill(node.shape(), i -> value(node, e, i)))
                  .toList());
    }
  }

  double[] logits() {
    return IntStream.range(0, batch.size())
        .boxed()
        .flatMapToDouble(e -> DoubleStream.of(of(graph.logits(), e).values()))
        .toArray();
  }

  double loss() {
    double sum = 0;
    for (int e = 0; e < batch.size(); e++) {
      double[] logits = of(graph.logits(), e).values();
      sum += Math.log(DoubleStream.of(logits).map(Math::exp).sum()) - logits[batch.labels()[e]];
      sum += graph.penalty().isPresent() ? of(graph.penalty().get(), e).at(0) : 0;
    }
    return sum / batch.size();
  }

  Map<String, double[]> running() {
    return running;
  }

  private double value(Node node, int example, int[] index) {
    Op op = node.op();
    int flat = flat(node.shape(), index);
    if (op instanceof Op.Input input) {
      return batch.signals().get(example)[input.start() + flat];
    } else if (op instanceof Op.Stored stored) {
      return Objects.requireNonNull(weights.get(stored.weight().name()))[flat];
    } else if (op instanceof Op.Fixed fixed) {
      return fixed.values()[flat];
    }
    List<Tensor> in = node.operands().stream().map(operand -> of(operand, example)).toList();
    Tensor x = in.get(0);
    int last = x.shape().rank() - 1;
    int n = x.shape().size(last);
    if (op instanceof Op.Reshape || op instanceof Op.Dropout || op instanceof Op.PerExample) {
      return x.values()[flat];
    } else if (op instanceof Op.Apply apply) {
      return activate(apply.activation(), x.at(index));
    } else if (op instanceof Op.Affine affine) {
      return affine.scale() * x.at(index) + affine.shift();
    } else if (op instanceof Op.AtLeast floor) {
      return Math.max(floor.floor(), x.at(index));
    } else if (op instanceof Op.Arithmetic arithmetic) {
      return switch (arithmetic) {
        case PLUS -> x.at(index) + in.get(1).at(index);
        case MINUS -> x.at(index) - in.get(1).at(index);
        case TIMES -> x.at(index) * in.get(1).at(index);
        case OVER -> x.at(index) / in.get(1).at(index);
      };
    } else if (op instanceof Op.Pool pool) {
      DoubleStream window =
          x.line(index, pool.axis(), index[pool.axis()] * pool.stride(), pool.size());
      return switch (pool.reduction()) {
        case SUM -> window.sum();
        case MEAN -> window.average().orElseThrow();
        case MAX -> window.max().orElseThrow();
      };
    } else if (op instanceof Op.Softmax || op instanceof Op.LogSoftmax) {
      double log = x.at(index) - Math.log(x.line(index, last, 0, n).map(Math::exp).sum());
      return op instanceof Op.Softmax ? Math.exp(log) : log;
    } else if (op instanceof Op.Permute permute) {
      return x.at(
          IntStream.range(0, index.length)
              .map(axis -> index[permute.order().indexOf(axis)])
              .toArray());
    } else if (op instanceof Op.Slice slice) {
      return x.at(with(index, slice.axis(), slice.from() + index[slice.axis()]));
    } else if (op instanceof Op.Take take) {
      return x.at(with(index, take.axis(), take.indices().get(index[take.axis()])));
    } else if (op instanceof Op.Join join) {
      int part = 0;
      int step = index[join.axis()];
      while (step >= in.get(part).shape().size(join.axis())) {
        step -= in.get(part++).shape().size(join.axis());
      }
      return in.get(part).at(with(index, join.axis(), step));
    } else if (op instanceof Op.MatMul) {
      return IntStream.range(0, n)
          .mapToDouble(p -> x.at(with(index, last, p)) * in.get(1).at(with(index, last - 1, p)))
          .sum();
    } else if (op instanceof Op.GaussianMix) {
      return IntStream.range(0, n)
          .mapToObj(item -> with(index, last, item))
          .mapToDouble(
              other -> {
                double distance =
                    IntStream.range(0, x.shape().size(-2))
                        .mapToDouble(
                            f ->
                                Math.pow(
                                    x.at(with(index, last - 1, f)) - x.at(with(other, last - 1, f)),
                                    2))
                        .sum();
                return x.at(other) * Math.exp(-in.get(1).at(0) * distance);
              })
          .sum();
    } else if (op instanceof Op.Linear) {
      return bias(in, index[last])
          + IntStream.range(0, n)
              .mapToDouble(p -> x.at(with(index, last, p)) * in.get(1).at(index[last], p))
              .sum();
    } else if (op instanceof Op.Convolve conv) {
      return bias(in, index[0]) + convolve(conv, x, in.get(1), index);
    } else if (op instanceof Op.LayerNorm norm) {
      double mean = x.line(index, last, 0, n).sum() / n;
      double variance = x.line(index, last, 0, n).map(v -> (v - mean) * (v - mean)).sum() / n;
      return (x.at(index) - mean) / Math.sqrt(variance + norm.eps()) * in.get(1).at(index[last])
          + in.get(2).at(index[last]);
    }
    throw new IllegalArgumentException("No network is written with " + op);
  }

  private static double convolve(Op.Convolve conv, Tensor x, Tensor weights, int[] out) {
    Shape shape = weights.shape();
    int group = out[0] / (shape.size(0) / conv.groups());
    int taps = shape.after(1);
    int channel = x.shape().after(0);
    double sum = 0;
    for (int position = 0; position < taps; position++) {
      int[] tap = index(shape, position);
      int[] source = with(out, 0, group * shape.size(1));
      boolean inside = true;
      for (int axis = 1; axis < out.length; axis++) {
        Window window = conv.windows().get(axis - 1);
        source[axis] =
            out[axis] * window.stride() + tap[axis + 1] * window.dilation() - window.before();
        inside &= source[axis] >= 0 && source[axis] < x.shape().size(axis);
      }
      int first = flat(x.shape(), source);
      for (int c = 0, inputs = shape.size(1); inside && c < inputs; c++) {
        sum +=
            weights.values()[(out[0] * inputs + c) * taps + position]
                * x.values()[first + c * channel];
      }
    }
    return sum;
  }

  private List<Tensor> batchNorm(Node node, Norm norm, int count) {
    double[] mean = of(node.operand(3), 0).values().clone();
    double[] variance = of(node.operand(4), 0).values().clone();
    int length = node.shape().after(0);
    for (int c = 0; mode == Mode.TRAINING && c < mean.length; c++) {
      int from = c * length;
      double[] all =
          IntStream.range(0, count)
              .boxed()
              .flatMapToDouble(
                  e -> Arrays.stream(of(node.operand(0), e).values(), from, from + length))
              .toArray();
      double centre = DoubleStream.of(all).sum() / all.length;
      mean[c] = centre;
      variance[c] = DoubleStream.of(all).map(v -> (v - centre) * (v - centre)).sum() / all.length;
      move(node.operand(3), c, norm, centre);
      if (all.length > 1) {
        move(node.operand(4), c, norm, variance[c] * all.length / (all.length - 1));
      }
    }
    Tensor gamma = of(node.operand(1), 0);
    Tensor beta = of(node.operand(2), 0);
    return IntStream.range(0, count)
        .mapToObj(
            e ->
                fill(
                    node.shape(),
                    i ->
                        (of(node.operand(0), e).at(i) - mean[i[0]])
                                / Math.sqrt(variance[i[0]] + norm.eps())
                                * gamma.at(i[0])
                            + beta.at(i[0])))
        .toList();
  }

  private void move(Node stored, int channel, Norm norm, double towards) {
    double[] values =
        running.computeIfAbsent(
            ((Op.Stored) stored.op()).weight().name(), name -> of(stored, 0).values().clone());
    values[channel] += norm.momentum() * (towards - values[channel]);
  }

  private static double activate(Activation activation, double x) {
    return switch (activation) {
      case IDENTITY -> x;
      case RELU -> Math.max(0, x);
      case ELU -> x > 0 ? x : Math.expm1(x);
      case GELU -> x * (1 + Erf.erf(x / Math.sqrt(2))) / 2;
      case SIGMOID -> 1 / (1 + Math.exp(-x));
      case TANH -> Math.tanh(x);
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case SQRT -> Math.sqrt(x);
      case SQUARE -> x * x;
      case ABS -> Math.abs(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
    };
  }

  private static double bias(List<Tensor> in, int unit) {
    return in.size() > 2 ? in.get(2).at(unit) : 0;
  }

  private Tensor of(Node node, int example) {
    return Objects.requireNonNull(results.get(node)).get(node.batched() ? example : 0);
  }

  private static Tensor fill(Shape shape, ToDoubleFunction<int[]> value) {
    return new Tensor(
        shape,
        IntStream.range(0, shape.size())
            .mapToDouble(i -> value.applyAsDouble(index(shape, i)))
            .toArray());
  }

  private static int[] index(Shape shape, int flat) {
    int[] index = new int[shape.rank()];
    for (int axis = index.length - 1, rest = flat; axis >= 0; rest /= shape.size(axis--)) {
      index[axis] = rest % shape.size(axis);
    }
    return index;
  }

  private static int flat(Shape shape, int[] index) {
    int flat = 0;
    for (int axis = 0; axis < index.length; axis++) {
      flat = flat * shape.size(axis) + index[axis];
    }
    return flat;
  }

  private static int[] with(int[] index, int axis, int value) {
    int[] changed = index.clone();
    changed[axis] = value;
    return changed;
  }
}
