package org.eegsweep.zoo.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Applies a depthwise conv that shrinks joined branches to each branch, and joins the results. A
 * stem with kernels of several lengths thus becomes several stems, for {@link StemRewrite}.
 */
final class BranchRewrite implements Rewrite {
  @Override
  public Optional<Node> apply(Node node, Predicate<Node> usedOnce) {
    if (!(node.op() instanceof Op.Convolve conv)) {
      return Optional.empty();
    }
    Node joined = node.operand(0);
    if (!joined.op().equals(new Op.Join(Node.CHANNELS))
        || !usedOnce.test(joined)
        || conv.groups() != joined.channels()
        || node.shape().size() >= joined.shape().size()) {
      return Optional.empty();
    }
    List<Node> results = new ArrayList<>();
    int from = 0;
    for (Node branch : joined.operands()) {
      int to = from + branch.channels() * (node.channels() / conv.groups());
      List<Node> operands = new ArrayList<>(List.of(branch));
      for (Node weights : node.operands().subList(1, node.operands().size())) {
        operands.add(weights.slice(0, from, to));
      }
      results.add(Functional.convolve(conv.windows(), branch.channels(), operands));
      from = to;
    }
    return Optional.of(Node.join(Node.CHANNELS, results));
  }
}
