package org.eegsweep.zoo.graph;

/**
 * A module for a backbone's attention slot. Implement it with a record, whose components are its
 * settings, and register the record in a {@link org.eegsweep.core.settings.Catalog}.
 */
public interface Attention {
  /** Maps {@code [channels, time]} to the same shape. */
  Node apply(Node x);
}
