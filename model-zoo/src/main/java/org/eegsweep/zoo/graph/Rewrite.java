package org.eegsweep.zoo.graph;

import java.util.Optional;
import java.util.function.Predicate;

/** Replaces a pattern of operations by one that is equal in exact arithmetic. */
interface Rewrite {
  /**
   * The replacement for the pattern that ends in {@code node}, if it is one.
   *
   * @param usedOnce tells whether an operand may be absorbed, since nothing else reads it
   */
  Optional<Node> apply(Node node, Predicate<Node> usedOnce);
}
