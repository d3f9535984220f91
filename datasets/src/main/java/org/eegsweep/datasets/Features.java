package org.eegsweep.datasets;

/** What the model sees of a window. */
public enum Features {
  /** The signal itself. */
  NONE,
  /** LDM-EEG's two stacks of scalp maps: differential entropy by band, and by slice of time. */
  ENTROPY_MAPS
}
