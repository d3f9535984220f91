package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/** Clamps each value from below: max(x, floor). */
record AtLeastKernel(Node node, Op.AtLeast op) implements Kernel {
  @Override
  public void forward(KernelCall call) {
    MAPS.atLeast(call.size(node), op.floor(), call.in()[0], 0, call.out(), 0);
  }

  @Override
  public void backward(KernelCall call) {
    MAPS.above(
        call.size(node), op.floor(), call.in()[0], 0, call.gradOut(), 0, call.gradIn()[0], 0);
  }
}
