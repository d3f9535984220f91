package org.eegsweep.zoo.graph;

/** Whether a layer adds a trained constant to each output. */
public enum Bias {
  WITH,
  WITHOUT;

  /** From a setting that is true or false. */
  public static Bias of(boolean setting) {
    return setting ? WITH : WITHOUT;
  }
}
