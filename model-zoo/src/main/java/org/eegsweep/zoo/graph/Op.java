package org.eegsweep.zoo.graph;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The operations that every engine must implement. Axes are those of one example, counted from 0,
 * and each operation lists its operands in order.
 */
public sealed interface Op {
  /**
   * One of the example's inputs. The inputs are concatenated, and {@code start} is the index of
   * this input's first value.
   */
  record Input(int start) implements Op {}

  /** A trained tensor or a running statistic. */
  record Stored(Weight weight) implements Op {}

  /** A constant tensor. */
  record Fixed(float[] values) implements Op {}

  record Apply(Activation activation) implements Op {}

  /** scale·x + shift. */
  record Affine(float scale, float shift) implements Op {}

  /** max(x, floor). */
  record AtLeast(float floor) implements Op {}

  /**
   * Elementwise arithmetic on two operands, aligned at their first axes, with axes of length 1
   * broadcast.
   */
  enum Arithmetic implements Op {
    PLUS,
    MINUS,
    TIMES,
    OVER
  }

  enum Reduction {
    SUM,
    MEAN,
    /** In a tie, the first maximum receives the gradient. */
    MAX
  }

  /** Reduces each window along an axis, with no padding and the remainder dropped. */
  record Pool(Reduction reduction, int axis, int size, int stride) implements Op {}

  /** Softmax along the last axis. */
  record Softmax() implements Op {}

  /** Log-softmax along the last axis. */
  record LogSoftmax() implements Op {}

  record Reshape() implements Op {}

  /** Axis i of the result is axis {@code order[i]} of the operand. */
  record Permute(List<Integer> order) implements Op {
    /** Whether only the last two axes change places. */
    public boolean transposes() {
      int last = order.size() - 1;
      return IntStream.range(0, last)
          .allMatch(axis -> order.get(axis) == (axis == last - 1 ? last : axis));
    }
  }

  /** A slice that starts at {@code from}. The result's shape determines its length. */
  record Slice(int axis, int from) implements Op {}

  record Join(int axis) implements Op {}

  /**
   * Step i of the result along an axis is step {@code indices[i]} of the operand. Indices may
   * repeat.
   */
  record Take(int axis, List<Integer> indices) implements Op {}

  /**
   * Gives each example its own copy of an operand that is not batched, so that a dropout after it
   * draws for each example.
   */
  record PerExample() implements Op {}

  /** {@code [..., m, k]} times {@code [..., k, n]}, whose leading axes are the same. */
  record MatMul() implements Op {}

  /**
   * A dense layer. Operands: x {@code [..., in]}, weights {@code [out, in]}, and an optional bias
   * {@code [out]}.
   */
  record Linear() implements Op {}

  /**
   * Cross-correlation of x {@code [in, axes...]} with weights {@code [out, in/groups, kernels...]},
   * and an optional bias {@code [out]}.
   */
  record Convolve(List<Window> windows, int groups) implements Op {}

  /**
   * Operands: x {@code [channels, ...]}, γ, β, running mean, running variance. A rewrite may fuse
   * the following activation and pooling over time into this operation.
   */
  record BatchNorm(Norm norm, Activation activation, Optional<Pool> pool) implements Op {}

  /** Normalises along the last axis. Operands: x, γ, β. */
  record LayerNorm(double eps) implements Op {}

  /** {@code site} numbers the network's dropouts, so that each has its own random stream. */
  record Dropout(double rate, int site) implements Op {}

  /**
   * Folds the batch norm after a temporal conv into that conv, without filtering anything: the
   * batch's statistics follow from the input's lagged moments. Operands: x {@code [electrodes,
   * time]}, which takes no gradient, taps {@code [filters, k]}, bias, γ, β, running mean, running
   * variance. The result, {@code [filters, k + 1]}, is each filter's scaled taps and then its
   * shift.
   */
  record FoldNorm(Window window, Norm norm) implements Op {}

  /**
   * Mixes electrodes, then filters each mix. Operands: x {@code [electrodes, time]}, which takes no
   * gradient, weights {@code [mixes, electrodes]}, taps {@code [mixes, k]}, bias {@code [mixes]}.
   */
  record MixFilter(Window window) implements Op {}

  /**
   * A {@link MixFilter}, then a batch norm, ELU and mean pooling over time. Its operands are the
   * filter's, and then γ, β, the running mean and the running variance.
   */
  record PooledStem(Window window, Norm norm, Pool pool) implements Op {}

  /**
   * MobileNetV2's block without its skip: a 1×1 conv that widens, a batch norm and an activation, a
   * depthwise conv of stride 1, and a 1×1 conv. Operands: x, the first conv's weights, γ, β,
   * running mean, running variance, and the weights of the other two convs.
   */
  record InvertedBottleneck(BatchNorm norm, List<Window> windows) implements Op {}

  /** softmax(q·k)·v, with dropout on the softmax. Operands: q, k (already transposed) and v. */
  record Attend(Optional<Dropout> dropout) implements Op {}

  /**
   * Operands: x {@code [..., features, items]} and a scalar α that is not batched. Each item
   * becomes the sum of all items, weighted by exp(−α·squared distance).
   */
  record GaussianMix() implements Op {}
}
