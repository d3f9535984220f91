package org.eegsweep.bigdl.kernels;

/**
 * The arithmetic of one node. Tensors are row-major floats, example after example, starting at
 * index 0 of an array that may be longer. A kernel keeps its scratch space, so steps allocate none.
 */
public interface Kernel {
  /** Overwrites the output. */
  void forward(KernelCall call);

  /** Overwrites the gradient of each operand that learns. It follows a forward in training. */
  void backward(KernelCall call);

  /** Moves the running values. After a forward in training, kernels settle in the graph's order. */
  default void settle(KernelCall call) {}
}
