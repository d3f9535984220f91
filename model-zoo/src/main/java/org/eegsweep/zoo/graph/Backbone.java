package org.eegsweep.zoo.graph;

/**
 * A network, as selected by {@code model:} in a spec. Implement it with a record, whose components
 * are its settings, and register the record in a {@link org.eegsweep.core.settings.Catalog}.
 */
public interface Backbone {
  /** The logits, {@code [classes]}, of one example. */
  Node apply(Inputs inputs, int classes);

  /** The data signature for which the network's authors report its parameter count. */
  default Signature example() {
    return Signature.of(22, 1000, 4);
  }
}
