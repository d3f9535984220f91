package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;

import org.eegsweep.bigdl.kernels.MatrixProduct.Layout;
import org.eegsweep.zoo.graph.Node;

/**
 * A dense layer, on a chunk of the batch's rows at a time, which stays in cache between its
 * products.
 */
final class LinearKernel implements Kernel {
  private static final int CHUNK_ROWS = 120;

  private final Node node;
  private final int out;
  private final int in;
  private final MatrixProduct forward;

  /** The forward product on weights that were transposed once, for a batch of several chunks. */
  private final MatrixProduct onTransposed;

  private final MatrixProduct toInput;
  private final MatrixProduct toWeights;
  private final RowTile bias;
  private float[] transposed = new float[0];
  private float[] part = new float[0];

  LinearKernel(Node node) {
    this.node = node;
    this.out = node.length();
    this.in = node.operand(0).length();
    this.forward = new MatrixProduct(Layout.of(in), Layout.of(in).transposed(), out);
    this.onTransposed = new MatrixProduct(Layout.of(in), Layout.of(out), out);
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
    int all = call.size(node) / out;
    boolean transposes = all > CHUNK_ROWS && out >= LANES;
    MatrixProduct product = transposes ? onTransposed : forward;
    float[] weights = transposes ? transpose(call.in()[1]) : call.in()[1];
    for (int first = 0; first < all; first += CHUNK_ROWS) {
      int rows = Math.min(CHUNK_ROWS, all - first);
      product.multiply(rows, in, call.in()[0], first * in, weights, 0, call.out(), first * out);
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

  @Override
  public boolean shareable() {
    return true;
  }

  private float[] transpose(float[] weights) {
    if (transposed.length == 0) {
      transposed = new float[out * in];
    }
    MOVES.transpose(out, in, weights, 0, in, transposed, 0, out);
    return transposed;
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
