package org.eegsweep.bigdl.kernels;

import java.util.List;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/** Chooses the kernels of a graph's nodes. */
public final class Kernels {
  private final ChainFinder chains;

  public Kernels(Graph graph) {
    this.chains = new ChainFinder(graph);
  }

  /** Returns the kernel for any node that has operands, except a reshape, which needs no kernel. */
  public Kernel of(Node node) {
    return chains.endingIn(node).map(BundleChain::kernel).orElseGet(() -> onRows(node));
  }

  private static Kernel onRows(Node node) {
    Op op = node.op();
    if (BundledAttendKernel.attention(node).isPresent()) {
      return new BundledAttendKernel(node);
    } else if (op instanceof Op.Apply apply) {
      return new ApplyKernel(node, apply);
    } else if (op instanceof Op.Affine affine) {
      return new AffineKernel(node, affine);
    } else if (op instanceof Op.AtLeast floor) {
      return new AtLeastKernel(node, floor);
    } else if (op instanceof Op.Arithmetic arithmetic) {
      return new ArithmeticKernel(node, arithmetic);
    } else if (op instanceof Op.Pool pool) {
      return pool.reduction() == Op.Reduction.MAX
          ? new MaxPoolKernel(node, pool)
          : new SumPoolKernel(node, pool);
    } else if (op instanceof Op.Softmax || op instanceof Op.LogSoftmax) {
      return new SoftmaxKernel(node);
    } else if (op instanceof Op.Permute permute) {
      return new PermuteKernel(node, permute);
    } else if (op instanceof Op.Slice slice) {
      return SliceKernel.of(node, slice);
    } else if (op instanceof Op.Join join) {
      return new JoinKernel(node, join);
    } else if (op instanceof Op.Take take) {
      return new TakeKernel(node, take);
    } else if (op instanceof Op.PerExample) {
      return new PerExampleKernel(node);
    } else if (op instanceof Op.MatMul) {
      return new MatMulKernel(node);
    } else if (op instanceof Op.Linear) {
      return new LinearKernel(node);
    } else if (op instanceof Op.Convolve conv) {
      return convolution(node, conv);
    } else if (op instanceof Op.InvertedBottleneck block) {
      return new BottleneckKernel(node, block);
    } else if (op instanceof Op.GaussianMix) {
      return new GaussianMixKernel(node);
    } else if (op instanceof Op.Attend attend) {
      return new AttendKernel(node, attend);
    } else if (op instanceof Op.BatchNorm norm) {
      return batchNorm(node, norm);
    } else if (op instanceof Op.LayerNorm norm) {
      return new LayerNormKernel(node, norm);
    } else if (op instanceof Op.Dropout dropout) {
      return new DropoutKernel(node, dropout);
    } else if (op instanceof Op.FoldNorm fold) {
      return new FoldNormKernel(node, fold);
    }
    throw new IllegalArgumentException("Cannot find a kernel for: " + node);
  }

  /**
   * Whether a node's kernel reads its first operand directly from the batch when that operand is a
   * network input.
   */
  public boolean readsTrials(Node node) {
    Op op = principal(node).op();
    return op instanceof Op.FoldNorm || op instanceof Op.MixFilter || op instanceof Op.PooledStem;
  }

  /**
   * The nodes whose values a node's kernel reads, one for each of the kernel's operands. A kernel
   * that does an operand's work too reads that operand's own operands.
   */
  public List<Node> sources(Node node) {
    if (BundledAttendKernel.attention(node).isPresent()) {
      return BundledAttendKernel.views(node).stream().map(HeadView::stored).toList();
    } else if (chains.endingIn(node).isPresent()) {
      return chains.endingIn(node).get().sources();
    }
    return MatMulKernel.readsTransposed(node)
        ? List.of(node.operand(0), node.operand(1).operand(0))
        : node.operands();
  }

  /** The node that stands for a node's kernel in a profile. For a chain, that is its first. */
  public Node principal(Node node) {
    return chains
        .endingIn(node)
        .map(BundleChain::first)
        .or(() -> BundledAttendKernel.attention(node))
        .orElse(node);
  }

  private static Kernel batchNorm(Node node, Op.BatchNorm op) {
    return op.pool().filter(pool -> pool.reduction() == Op.Reduction.MAX).isPresent()
        ? new MaxPooledNormKernel(node, op)
        : new BatchNormKernel(node, op);
  }

  private static Kernel convolution(Node node, Op.Convolve op) {
    if (PointwiseKernel.fits(node, op)) {
      return new PointwiseKernel(node);
    } else if (DepthwiseKernel.fits(node, op)) {
      return new DepthwiseKernel(node, op);
    }
    return SpectrumChoice.of(node, op)
        .<Kernel>map(spectrum -> new SpectralConvKernel(node, spectrum))
        .orElseGet(() -> new ConvKernel(node, op));
  }
}
