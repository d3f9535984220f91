package org.eegsweep.zoo.graph;

import java.util.Optional;
import java.util.function.Predicate;

/** Replaces a pattern of operations by one that is equal in exact arithmetic. */
interface Rewrite {
  /**
   * Returns the replacement for the subgraph that ends in {@code node}, if it matches the pattern.
   *
   * @param usedOnce tests whether an operand has no other consumer, and so may be fused
   */
  Optional<Node> apply(Node node, Predicate<Node> usedOnce);
}
