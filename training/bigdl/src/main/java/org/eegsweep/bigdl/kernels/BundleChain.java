package org.eegsweep.bigdl.kernels;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * Nodes that one {@link BundleKernel} computes, each from the one before. They hand each other a
 * bundle at a time, so the tensors between them are never transposed into rows, and stay in cache.
 */
record BundleChain(List<Node> nodes) {
  /** The number of a batch norm's own tensors. */
  private static final int NORM_OPERANDS = 4;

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
      return new SpectralBundles(node, SpectrumChoice.of(node).orElseThrow());
    }
    Node rows = node.operand(0);
    int channels = rows.shape().size() / rows.length();
    return new OperandBundles(
        rows,
        node.op() instanceof Op.BatchNorm
            ? BatchBundles.of(channels)
            : BatchBundles.unshared(channels));
  }

  /** A conv that has a norm straight after it is in a chain only for its spectrum. */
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
