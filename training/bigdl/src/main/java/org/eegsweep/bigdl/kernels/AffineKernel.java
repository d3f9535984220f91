package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/** A constant scale and shift. */
record AffineKernel(Node node, Op.Affine op) implements Kernel {
  @Override
  public void forward(KernelCall call) {
    MAPS.affine(call.size(node), op.scale(), op.shift(), call.in()[0], 0, call.out(), 0);
  }

  @Override
  public void backward(KernelCall call) {
    MAPS.affine(call.size(node), op.scale(), 0, call.gradOut(), 0, call.gradIn()[0], 0);
  }

  @Override
  public boolean rereads(int operand) {
    return false;
  }
}
