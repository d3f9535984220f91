package org.eegsweep.torch;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.bytedeco.pytorch.Scalar;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.TensorOptional;
import org.bytedeco.pytorch.TensorVector;
import org.bytedeco.pytorch.global.torch;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Activation;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Window;

/**
 * One pass through a graph. A node's tensor is {@code [examples, shape...]}, with one example if it
 * is not batched.
 */
final class ForwardPass {
  private final Map<Node, Tensor> results = new HashMap<>();
  private final Function<Node, Tensor> held;
  private final Tensor examples;
  private final PassMode mode;
  private final Noise noise;

  /** {@code held} gives the tensor that the model keeps for a weight, a constant or a take. */
  ForwardPass(
      Graph graph, Function<Node, Tensor> held, Tensor examples, PassMode mode, Noise noise) {
    this.held = held;
    this.examples = examples;
    this.mode = mode;
    this.noise = noise;
    for (Node node : graph.nodes()) {
      results.put(node, compute(node).reshape(sizes(node)));
    }
  }

  Tensor of(Node node) {
    return Objects.requireNonNull(results.get(node));
  }

  /** Computes the node's values in row-major order, in any shape; the caller reshapes them. */
  private Tensor compute(Node node) {
    Op op = node.op();
    if (op instanceof Op.Input input) {
      return examples.narrow(1, input.start(), node.shape().size());
    } else if (node.operands().isEmpty()) {
      return held.apply(node);
    }
    Tensor x = of(node.operand(0));
    if (op instanceof Op.Reshape) {
      return x;
    } else if (op instanceof Op.PerExample) {
      return x.expand(sizes(node));
    } else if (op instanceof Op.Take take) {
      return x.index_select(take.axis() + 1L, held.apply(node));
    } else if (op instanceof Op.Apply apply) {
      return Pointwise.activate(x, apply.activation());
    } else if (op instanceof Op.Affine affine) {
      return x.mul(new Scalar(affine.scale())).add(new Scalar(affine.shift()));
    } else if (op instanceof Op.AtLeast floor) {
      return x.clamp_min(new Scalar(floor.floor()));
    } else if (op instanceof Op.Arithmetic arithmetic) {
      return Pointwise.combine(x, arithmetic, of(node.operand(1)));
    } else if (op instanceof Op.Dropout dropout) {
      return Dropouts.apply(x, dropout, noise);
    } else if (op instanceof Op.Pool pool) {
      return Pools.apply(x, pool);
    } else if (op instanceof Op.Softmax) {
      return x.softmax(-1);
    } else if (op instanceof Op.LogSoftmax) {
      return x.log_softmax(-1);
    } else if (op instanceof Op.Permute permute) {
      return x.permute(after(0, permute.order().stream().map(axis -> axis + 1).toList()));
    } else if (op instanceof Op.Slice slice) {
      return x.narrow(slice.axis() + 1L, slice.from(), node.shape().size(slice.axis()));
    } else if (op instanceof Op.Join join) {
      return join(node, join);
    } else if (op instanceof Op.MatMul) {
      return x.matmul(of(node.operand(1)));
    } else if (op instanceof Op.Attend attend) {
      Tensor weights = x.matmul(of(node.operand(1))).softmax(-1);
      return attend
          .dropout()
          .map(dropout -> Dropouts.ofAttention(weights, dropout, noise))
          .orElse(weights)
          .matmul(of(node.operand(2)));
    }
    // In the remaining operations, all operands but the first are the same for every example.
    List<Tensor> weights = node.operands().stream().skip(1).map(n -> of(n).squeeze(0)).toList();
    return layer(node, x, weights);
  }

  private Tensor layer(Node node, Tensor x, List<Tensor> weights) {
    Op op = node.op();
    Optional<Tensor> bias = weights.stream().skip(1).findFirst();
    if (op instanceof Op.Linear) {
      return torch.linear(
          x, weights.get(0), bias.map(TensorOptional::new).orElseGet(TensorOptional::new));
    } else if (op instanceof Op.Convolve conv) {
      return Convolutions.apply(x, weights.get(0), bias, conv.windows(), conv.groups());
    } else if (op instanceof Op.GaussianMix) {
      return gaussianMix(x, weights.get(0).reshape(1));
    } else if (op instanceof Op.LayerNorm norm) {
      return Norms.layer(x, norm, weights);
    } else if (op instanceof Op.BatchNorm norm) {
      return Norms.batch(x, norm, weights, mode);
    } else if (op instanceof Op.FoldNorm fold) {
      return Norms.fold(x, fold, weights, mode);
    } else if (op instanceof Op.MixFilter stem) {
      return Convolutions.mixFilter(x, stem.window(), weights);
    } else if (op instanceof Op.PooledStem stem) {
      return Norms.batch(
          Convolutions.mixFilter(x, stem.window(), weights),
          new Op.BatchNorm(stem.norm(), Activation.ELU, Optional.of(stem.pool())),
          weights.subList(3, 7),
          mode);
    } else if (op instanceof Op.InvertedBottleneck block) {
      List<Window> points = Collections.nCopies(block.windows().size(), Window.of(1));
      Tensor wide = Convolutions.apply(x, weights.get(0), Optional.empty(), points, 1);
      wide = Norms.batch(wide, block.norm(), weights.subList(1, 5), mode).view_as(wide);
      wide =
          Convolutions.apply(
              wide, weights.get(5), Optional.empty(), block.windows(), (int) wide.size(1));
      return Convolutions.apply(wide, weights.get(6), Optional.empty(), points, 1);
    }
    throw new IllegalArgumentException("Cannot compute on libtorch: " + node);
  }

  private Tensor join(Node node, Op.Join join) {
    Tensor[] parts =
        node.operands().stream()
            .map(part -> of(part).expand(after(count(node), part.shape().sizes())))
            .toArray(Tensor[]::new);
    return torch.cat(new TensorVector(parts), join.axis() + 1L);
  }

  /**
   * The squared norms come from the Gram matrix too, so that an item's distance from itself is
   * exactly 0.
   */
  private static Tensor gaussianMix(Tensor x, Tensor alpha) {
    Tensor gram = x.transpose(-2, -1).matmul(x);
    Tensor half = gram.diagonal(0, -2, -1).unsqueeze(-1).sub(gram);
    Tensor distances = half.add(half.transpose(-2, -1)).clamp_min(new Scalar(0));
    return x.matmul(distances.mul(alpha.neg()).exp());
  }

  private long[] sizes(Node node) {
    return after(count(node), node.shape().sizes());
  }

  private long count(Node node) {
    return node.batched() ? examples.size(0) : 1;
  }

  private static long[] after(long first, List<Integer> rest) {
    return LongStream.concat(LongStream.of(first), rest.stream().mapToLong(i -> i)).toArray();
  }
}
