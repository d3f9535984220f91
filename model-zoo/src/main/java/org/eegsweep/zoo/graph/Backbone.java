package org.eegsweep.zoo.graph;

/**
 * A network: what {@code model:} in a spec stands for. Implement it with a record, whose components
 * are its settings, and offer that in a {@link org.eegsweep.core.settings.Catalog}.
 */
public interface Backbone {
  /** The logits, {@code [classes]}, of one example. */
  Node apply(Inputs inputs, int classes);

  /** The data on which its authors count its parameters. */
  default Signature example() {
    return Signature.of(22, 1000, 4);
  }
}
