package org.eegsweep.zoo.graph;

/** The zero padding of a convolution's input, for a kernel of size k. */
public enum Padding {
  /** None. */
  VALID,
  /** ⌊k/2⌋ on both sides, so an even kernel lengthens the output by one sample. */
  HALF,
  /** k − 1 in total, with the extra zero on the right if that is odd. */
  SAME,
  /** k − 1 on the left. */
  CAUSAL
}
