package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.Arrays;
import org.eegsweep.zoo.graph.Node;

/** Copies a tensor for each example. Its gradient is the sum over the examples. */
record PerExampleKernel(Node node) implements Kernel {
  @Override
  public void forward(KernelCall call) {
    int size = node.shape().size();
    for (int at = 0; at < call.size(node); at += size) {
      System.arraycopy(call.in()[0], 0, call.out(), at, size);
    }
  }

  @Override
  public void backward(KernelCall call) {
    int size = node.shape().size();
    float[] gradient = call.gradIn()[0];
    Arrays.fill(gradient, 0, size, 0);
    for (int at = 0; at < call.size(node); at += size) {
      MAPS.plus(size, gradient, 0, call.gradOut(), at, gradient, 0);
    }
  }
}
