package org.eegsweep.bigdl.kernels;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * Nodes that one {@link BundleKernel} computes, each from the one before. They hand each other a
 * bundle at a time, so the tensors between them are never transposed into rows, and stay in cache.
 * A chain is made of stems, pooled norms, Gaussian mixes and separable convs, with the dropout
 * before those.
 */
record BundleChain(List<Node> nodes) {
  /** The number of a batch norm's own tensors. */
  private static final int NORM_OPERANDS = 4;

  /**
   * The longest chain that ends in a node, if that node works on bundles.
   *
   * @param readOnce whether a node has one reader. No other may lie within a chain.
   */
  static Optional<BundleChain> endingIn(Node node, Predicate<Node> readOnce) {
    return Optional.of(upTo(node, readOnce))
        .filter(nodes -> !nodes.isEmpty())
        .map(BundleChain::new);
  }

  private static List<Node> upTo(Node node, Predicate<Node> readOnce) {
    if (node.op() instanceof Op.MixFilter || node.op() instanceof Op.PooledStem) {
      return List.of(node);
    } else if (PooledEluBundles.fits(node)) {
      return append(beforeNorm(node.operand(0), readOnce), node);
    } else if (isSeparable(node, readOnce)) {
      Node depthwise = node.operand(0);
      return append(append(beforeSeparable(depthwise.operand(0), readOnce), depthwise), node);
    } else if (GaussianBundles.fits(node)) {
      return append(beforeGaussian(node.operand(0), readOnce), node);
    }
    return List.of();
  }

  private static boolean isSeparable(Node node, Predicate<Node> readOnce) {
    return PointwiseBundles.fits(node)
        && readOnce.test(node.operand(0))
        && DepthwiseFilters.fits(node.operand(0));
  }

  private static List<Node> beforeNorm(Node x, Predicate<Node> readOnce) {
    if (!readOnce.test(x)) {
      return List.of();
    } else if (isSeparable(x, readOnce)) {
      return upTo(x, readOnce);
    } else if (keepsRows(x) && readOnce.test(x.operand(0)) && GaussianBundles.fits(x.operand(0))) {
      return append(upTo(x.operand(0), readOnce), x);
    }
    return spectrum(x).isPresent() ? List.of(x) : List.of();
  }

  /** A source leaves its bias to its reader, and only a norm can do without one. */
  private static List<Node> beforeGaussian(Node x, Predicate<Node> readOnce) {
    boolean joins =
        keepsRows(x)
            && readOnce.test(x)
            && readOnce.test(x.operand(0))
            && isSeparable(x.operand(0), readOnce)
            && x.operand(0).operands().size() == 2;
    return joins ? append(upTo(x.operand(0), readOnce), x) : List.of();
  }

  /** Whether a node is a reshape that leaves the last axis as it is. */
  private static boolean keepsRows(Node node) {
    return node.op() instanceof Op.Reshape && node.length() == node.operand(0).length();
  }

  private static List<Node> beforeSeparable(Node x, Predicate<Node> readOnce) {
    if (!readOnce.test(x)) {
      return List.of();
    } else if (x.op() instanceof Op.Dropout) {
      return append(beforeSeparable(x.operand(0), readOnce), x);
    }
    // Norms that share running statistics must update them in the graph's order.
    boolean joins =
        (x.op() instanceof Op.PooledStem || PooledEluBundles.fits(x))
            && readOnce.test(x.operand(x.operands().size() - 1))
            && BatchBundles.of(x.channels()).together() == 1;
    return joins ? upTo(x, readOnce) : List.of();
  }

  private static List<Node> append(List<Node> nodes, Node last) {
    return Stream.concat(nodes.stream(), Stream.of(last)).toList();
  }

  private static Optional<Spectrum> spectrum(Node node) {
    return node.op() instanceof Op.Convolve conv ? SpectrumChoice.of(node, conv) : Optional.empty();
  }

  Node first() {
    return nodes.get(0);
  }

  /** The first node's input, and then the other operands of each node. */
  List<Node> sources() {
    return Stream.concat(
            Stream.of(first().operand(0)),
            nodes.stream().flatMap(node -> node.operands().stream().skip(1)))
        .toList();
  }

  Kernel kernel() {
    List<BundleSource> stages = new ArrayList<>(List.of(start()));
    int operand = 1;
    for (Node node : nodes) {
      stage(node, stages.get(stages.size() - 1), operand).ifPresent(stages::add);
      operand += node.operands().size() - 1;
    }
    return new BundleKernel(nodes.get(nodes.size() - 1), List.copyOf(stages));
  }

  /** The stage that reads rows. */
  private BundleSource start() {
    Node node = first();
    if (node.op() instanceof Op.MixFilter stem) {
      return new StemFilters(node, stem.window());
    } else if (node.op() instanceof Op.PooledStem stem) {
      return new StemFilters(node, stem.window());
    } else if (isSpectral(node)) {
      return new SpectralBundles(node, spectrum(node).orElseThrow());
    }
    Node rows = node.operand(0);
    int channels = rows.shape().size() / rows.length();
    return new OperandBundles(
        rows,
        node.op() instanceof Op.BatchNorm
            ? BatchBundles.of(channels)
            : BatchBundles.unshared(channels));
  }

  private boolean isSpectral(Node node) {
    return nodes.size() > 1
        && node.equals(first())
        && nodes.get(1).op() instanceof Op.BatchNorm
        && node.op() instanceof Op.Convolve;
  }

  /** What {@link #start} leaves of a node's work. The node's second operand has the given index. */
  private Optional<BundleSource> stage(Node node, BundleSource source, int operand) {
    int gamma = operand + node.operands().size() - 1 - NORM_OPERANDS;
    if (node.op() instanceof Op.PooledStem op) {
      return Optional.of(new PooledEluBundles(source, op.norm(), gamma, op.pool()));
    } else if (node.op() instanceof Op.BatchNorm op) {
      return Optional.of(new PooledEluBundles(source, op.norm(), gamma, op.pool().orElseThrow()));
    } else if (node.op() instanceof Op.Dropout op) {
      return Optional.of(new DroppedBundles(source, op));
    } else if (node.op() instanceof Op.GaussianMix) {
      return Optional.of(new GaussianBundles(source, node, operand));
    } else if (node.op() instanceof Op.Convolve op && !isSpectral(node)) {
      return Optional.of(
          op.groups() > 1
              ? new DepthwiseFilters(source, node, op.windows().get(0), operand)
              : new PointwiseBundles(source, node, operand));
    }
    return Optional.empty();
  }
}
