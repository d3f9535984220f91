package org.eegsweep.zoo.graph;

/** The zeros around a convolution's input, for a kernel of k. */
public enum Padding {
  /** None. */
  VALID,
  /** ⌊k/2⌋ on both sides, so an even kernel gives one sample more. */
  HALF,
  /** k − 1 in all, the odd one on the right. */
  SAME,
  /** k − 1 on the left. */
  CAUSAL
}
