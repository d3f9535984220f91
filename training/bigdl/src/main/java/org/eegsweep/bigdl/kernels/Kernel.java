package org.eegsweep.bigdl.kernels;

/**
 * The forward and backward computation of one node. Tensors are row-major floats, example after
 * example, starting at index 0 of an array that may be longer. A kernel reuses its scratch space,
 * so steps allocate none.
 */
public interface Kernel {
  /** Overwrites the output. */
  void forward(KernelCall call);

  /**
   * Overwrites the gradient of each operand that needs one. Called after a forward pass in training
   * mode.
   */
  void backward(KernelCall call);

  /**
   * Updates the running statistics. Called on each kernel in the graph's order, after a forward
   * pass in training mode.
   */
  default void settle(KernelCall call) {}

  /** Whether the backward pass reads an operand's values. If not, their array may be used again. */
  default boolean rereads(int operand) {
    return true;
  }

  /**
   * Whether the kernel keeps nothing from a forward pass for the backward pass, and knows no more
   * of its node than the operation and the operands' kinds. It can then serve several layers.
   */
  default boolean shareable() {
    return false;
  }

  /** Whether the backward pass reads the output. */
  default boolean rereadsOutput() {
    return false;
  }
}
