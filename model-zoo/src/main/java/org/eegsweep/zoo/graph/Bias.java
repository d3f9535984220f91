package org.eegsweep.zoo.graph;

/** Whether a layer adds a trained constant to each output. */
public enum Bias {
  WITH,
  WITHOUT;

  /** Converts a boolean setting. */
  public static Bias of(boolean setting) {
    return setting ? WITH : WITHOUT;
  }
}
