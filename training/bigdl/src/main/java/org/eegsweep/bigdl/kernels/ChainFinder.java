package org.eegsweep.bigdl.kernels;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * Finds a graph's {@link BundleChain}s. A chain is made of stems, pooled norms, Gaussian mixes and
 * separable convs, with the dropout before those. Only its last node may have a second reader,
 * since the others' values are not kept.
 */
final class ChainFinder {
  private final Map<Node, Integer> readers = new HashMap<>();

  ChainFinder(Graph graph) {
    Stream.concat(
            graph.nodes().stream().flatMap(node -> node.operands().stream()),
            graph.outputs().stream())
        .forEach(node -> readers.merge(node, 1, Integer::sum));
  }

  /** The longest chain that ends in a node, if that node works on bundles. */
  Optional<BundleChain> endingIn(Node node) {
    return Optional.of(upTo(node)).filter(nodes -> !nodes.isEmpty()).map(BundleChain::new);
  }

  private List<Node> upTo(Node node) {
    if (node.op() instanceof Op.MixFilter || node.op() instanceof Op.PooledStem) {
      return List.of(node);
    } else if (PooledEluBundles.fits(node)) {
      return append(beforeNorm(node.operand(0)), node);
    } else if (isSeparable(node)) {
      Node depthwise = node.operand(0);
      return append(append(beforeSeparable(depthwise.operand(0)), depthwise), node);
    } else if (GaussianBundles.fits(node)) {
      return append(beforeGaussian(node.operand(0)), node);
    }
    return List.of();
  }

  private boolean isSeparable(Node node) {
    return PointwiseBundles.fits(node)
        && isReadOnce(node.operand(0))
        && DepthwiseFilters.fits(node.operand(0));
  }

  private List<Node> beforeNorm(Node x) {
    if (!isReadOnce(x)) {
      return List.of();
    } else if (isSeparable(x)) {
      return upTo(x);
    } else if (keepsRows(x) && isReadOnce(x.operand(0)) && GaussianBundles.fits(x.operand(0))) {
      return append(upTo(x.operand(0)), x);
    }
    return SpectrumChoice.of(x).isPresent() ? List.of(x) : List.of();
  }

  /** A source leaves its bias to its reader, and only a norm can do without one. */
  private List<Node> beforeGaussian(Node x) {
    boolean joins =
        keepsRows(x)
            && isReadOnce(x)
            && isReadOnce(x.operand(0))
            && isSeparable(x.operand(0))
            && x.operand(0).operands().size() == 2;
    return joins ? append(upTo(x.operand(0)), x) : List.of();
  }

  /** Whether a node is a reshape that leaves the last axis as it is. */
  private static boolean keepsRows(Node node) {
    return node.op() instanceof Op.Reshape && node.length() == node.operand(0).length();
  }

  private List<Node> beforeSeparable(Node x) {
    if (!isReadOnce(x)) {
      return List.of();
    } else if (x.op() instanceof Op.Dropout) {
      return append(beforeSeparable(x.operand(0)), x);
    }
    // Norms that share running statistics must update them in the graph's order.
    boolean joins =
        (x.op() instanceof Op.PooledStem || PooledEluBundles.fits(x))
            && isReadOnce(x.operand(x.operands().size() - 1))
            && BatchBundles.of(x.channels()).together() == 1;
    return joins ? upTo(x) : List.of();
  }

  private static List<Node> append(List<Node> nodes, Node last) {
    return Stream.concat(nodes.stream(), Stream.of(last)).toList();
  }

  private boolean isReadOnce(Node node) {
    return readers.getOrDefault(node, 0) == 1;
  }
}
