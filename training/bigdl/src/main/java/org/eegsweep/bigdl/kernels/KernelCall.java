package org.eegsweep.bigdl.kernels;

import org.eegsweep.zoo.graph.Node;

/**
 * The arrays that a kernel works on.
 *
 * @param gradIn each operand's gradient; empty for an operand that needs none
 */
public record KernelCall(
    BatchPass step, float[][] in, float[] out, float[] gradOut, float[][] gradIn) {
  /** Whether an operand needs a gradient. */
  boolean wants(int operand) {
    return operand < gradIn.length && gradIn[operand].length > 0;
  }

  /** Sets one value of an operand's gradient, if the operand needs one. */
  void setGradient(int operand, int index, double value) {
    if (wants(operand)) {
      gradIn[operand][index] = (float) value;
    }
  }

  /** The number of floats that a node has in this pass. */
  int size(Node node) {
    return step.count(node) * node.shape().size();
  }
}
