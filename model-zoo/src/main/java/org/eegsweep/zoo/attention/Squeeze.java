package org.eegsweep.zoo.attention;

/** How a channel is summarised over time. */
public enum Squeeze {
  /** The channel's mean. */
  GAP,
  /** The channel's Euclidean norm. */
  L2
}
