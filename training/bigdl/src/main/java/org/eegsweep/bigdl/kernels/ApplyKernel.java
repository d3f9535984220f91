package org.eegsweep.bigdl.kernels;

import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/** An activation. */
final class ApplyKernel implements Kernel {
  private final Node node;
  private final ActivationCurve curve;

  ApplyKernel(Node node, Op.Apply op) {
    this.node = node;
    this.curve = new ActivationCurve(op.activation());
  }

  @Override
  public void forward(KernelCall call) {
    curve.apply(call.size(node), 1, 0, call.in()[0], 0, call.out(), 0);
  }

  @Override
  public void backward(KernelCall call) {
    curve.slope(call.size(node), 1, 0, call.in()[0], 0, call.gradOut(), 0, call.gradIn()[0], 0);
  }
}
