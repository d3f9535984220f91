package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import org.eegsweep.bigdl.kernels.MatrixProduct.Layout;
import org.eegsweep.zoo.graph.Node;

/**
 * A dense layer, on a chunk of the batch's rows at a time, which stays in cache between its
 * products.
 */
final class LinearKernel implements Kernel {
  private static final int CHUNK_ROWS = 240;

  private final Node node;
  private final int out;
  private final int in;
  private final MatrixProduct forward;
  private final MatrixProduct toInput;
  private final MatrixProduct toWeights;
  private final RowTile bias;
  private float[] part = new float[0];

  LinearKernel(Node node) {
    this.node = node;
    this.out = node.length();
    this.in = node.operand(0).length();
    this.forward = new MatrixProduct(Layout.of(in), Layout.of(in).transposed(), out);
    this.toInput = new MatrixProduct(Layout.of(out), Layout.of(in), in);
    this.toWeights = new MatrixProduct(Layout.of(out).transposed(), Layout.of(in), in);
    this.bias = new RowTile(out);
  }

  @Override
  public void forward(KernelCall call) {
    boolean biased = call.in().length > 2;
    if (biased) {
      bias.load(call.in()[2]);
    }
    for (int first = 0, all = call.size(node) / out; first < all; first += CHUNK_ROWS) {
      int rows = Math.min(CHUNK_ROWS, all - first);
      forward.multiply(
          rows, in, call.in()[0], first * in, call.in()[1], 0, call.out(), first * out);
      if (biased) {
        bias.addTo(rows, call.out(), first * out);
      }
    }
  }

  @Override
  public void backward(KernelCall call) {
    float[] g = call.gradOut();
    bias.clear();
    for (int first = 0, all = call.size(node) / out; first < all; first += CHUNK_ROWS) {
      int rows = Math.min(CHUNK_ROWS, all - first);
      if (call.wants(2)) {
        bias.add(rows, g, first * out);
      }
      if (call.wants(0)) {
        toInput.multiply(rows, out, g, first * out, call.in()[1], 0, call.gradIn()[0], first * in);
      }
      if (call.wants(1)) {
        addToWeights(call, first, rows);
      }
    }
    if (call.wants(2)) {
      bias.sum(call.gradIn()[2]);
    }
  }

  private void addToWeights(KernelCall call, int first, int rows) {
    float[] sum = call.gradIn()[1];
    if (first > 0 && part.length == 0) {
      part = new float[out * in];
    }
    toWeights.multiply(
        out,
        rows,
        call.gradOut(),
        first * out,
        call.in()[0],
        first * in,
        first == 0 ? sum : part,
        0);
    if (first > 0) {
      MAPS.plus(part.length, sum, 0, part, 0, sum, 0);
    }
  }
}
