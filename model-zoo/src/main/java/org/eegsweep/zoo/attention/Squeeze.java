package org.eegsweep.zoo.attention;

/** How a channel is summarised over time. */
public enum Squeeze {
  /** Its mean. */
  GAP,
  /** Its Euclidean norm. */
  L2
}
