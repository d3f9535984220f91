package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.Arrays;
import org.eegsweep.bigdl.kernels.MatrixProduct.Layout;
import org.eegsweep.zoo.graph.Node;

/** A dense layer, as one matrix product over all rows of the batch. */
final class LinearKernel implements Kernel {
  private final Node node;
  private final int out;
  private final int in;
  private final MatrixProduct forward;
  private final MatrixProduct toInput;
  private final MatrixProduct toWeights;

  LinearKernel(Node node) {
    this.node = node;
    this.out = node.length();
    this.in = node.operand(0).length();
    this.forward = new MatrixProduct(Layout.of(in), Layout.of(in).transposed(), out);
    this.toInput = new MatrixProduct(Layout.of(out), Layout.of(in), in);
    this.toWeights = new MatrixProduct(Layout.of(out).transposed(), Layout.of(in), in);
  }

  @Override
  public void forward(KernelCall call) {
    int rows = call.size(node) / out;
    forward.multiply(rows, in, call.in()[0], 0, call.in()[1], 0, call.out(), 0);
    for (int row = 0; call.in().length > 2 && row < rows; row++) {
      MAPS.plus(out, call.out(), row * out, call.in()[2], 0, call.out(), row * out);
    }
  }

  @Override
  public void backward(KernelCall call) {
    int rows = call.size(node) / out;
    if (call.wants(0)) {
      toInput.multiply(rows, out, call.gradOut(), 0, call.in()[1], 0, call.gradIn()[0], 0);
    }
    if (call.wants(1)) {
      toWeights.multiply(out, rows, call.gradOut(), 0, call.in()[0], 0, call.gradIn()[1], 0);
    }
    if (call.wants(2)) {
      float[] bias = call.gradIn()[2];
      Arrays.fill(bias, 0, out, 0);
      for (int row = 0; row < rows; row++) {
        MAPS.plus(out, bias, 0, call.gradOut(), row * out, bias, 0);
      }
    }
  }
}
