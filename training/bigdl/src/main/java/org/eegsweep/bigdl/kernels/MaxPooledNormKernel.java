package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * A batch norm, a non-decreasing activation and max pooling along rows. The norm rises or falls
 * with the sign of γ, so each window's winner is known before the batch's statistics are, and only
 * the winners are normalised and activated.
 */
final class MaxPooledNormKernel implements Kernel {
  private final Node node;
  private final Op.Pool pool;
  private final NormState state;
  private final Reductions sums = Simd.sums();
  private final ActivationCurve curve;
  private final int channels;
  private final int length;
  private final int outputs;
  private final NormPasses wholeRows;
  private final NormPasses pooledRows;

  // For each output of the batch: the winner's value, and its place in its row.
  private float[] winners = new float[0];
  private int[] places = new int[0];

  /** One row, with a window at every step, so that whole vectors are compared. */
  private final float[] marks;

  private final float[] slopes;

  MaxPooledNormKernel(Node node, Op.BatchNorm op) {
    this.node = node;
    this.pool = op.pool().orElseThrow();
    this.channels = node.channels();
    this.length = node.operand(0).length();
    this.outputs = node.length();
    this.state = new NormState(op.norm(), 1, channels);
    this.curve = new ActivationCurve(op.activation());
    this.wholeRows = new LongRowPasses(curve, channels, length);
    this.pooledRows = new LongRowPasses(curve, channels, outputs);
    this.marks = new float[length];
    this.slopes = new float[SimdRoutines.wholeVectors(outputs)];
  }

  @Override
  public void forward(KernelCall call) {
    float[] x = call.in()[0];
    int rows = call.size(node) / outputs;
    if (winners.length < call.size(node)) {
      winners = new float[call.size(node)];
      places = new int[winners.length];
    }
    state.begin((double) call.step().count(node) * length);
    for (int c = 0; c < channels; c++) {
      state.guess(c, sums.sum(length, x, c * length) / length);
    }
    wholeRows.load(state, call);
    for (int row = 0; row < rows; row++) {
      findWinners(x, row, Math.signum(call.in()[1][row % channels]));
      if (call.step().training()) {
        wholeRows.measure(state, row % channels, x, row * length);
      }
    }
    for (int c = 0; c < channels; c++) {
      if (call.step().training()) {
        state.measure(c, state.centre(c));
      } else {
        state.recall(call, c, 0);
      }
    }
    pooledRows.load(state, call);
    for (int row = 0; row < rows; row++) {
      pooledRows.activate(row % channels, winners, row * outputs, call.out(), row * outputs);
    }
  }

  private void findWinners(float[] x, int row, float sign) {
    int start = row * length;
    MAPS.argmax(length - pool.size() + 1, pool.size(), 1, sign, x, start, marks);
    for (int i = row * outputs, t = 0; i < (row + 1) * outputs; i++, t += pool.stride()) {
      places[i] = t + (int) marks[t];
      winners[i] = x[start + places[i]];
    }
  }

  @Override
  public void settle(KernelCall call) {
    for (int c = 0; c < channels; c++) {
      state.settle(call, c, 0);
    }
  }

  @Override
  public void backward(KernelCall call) {
    int rows = call.size(node) / outputs;
    float[] g = call.gradOut();
    state.begin((double) call.step().count(node) * length);
    for (int row = 0, at = 0; row < rows; row++, at += outputs) {
      pooledRows.differentiate(state, row % channels, winners, at, g, at, slopes, 0);
    }
    for (int c = 0; c < channels; c++) {
      state.differentiate(call, c);
    }
    float[] dx = call.gradIn()[0];
    for (int row = 0, at = 0; call.wants(0) && row < rows; row++, at += outputs) {
      int c = row % channels;
      int start = row * length;
      float scale = state.scale(call, c);
      MAPS.affine(
          length, state.tilt(call, c), state.offset(call, c), call.in()[0], start, dx, start);
      curve.slope(outputs, scale, state.shift(call, c), winners, at, g, at, slopes, 0);
      for (int i = 0; i < outputs; i++) {
        dx[start + places[at + i]] += scale * slopes[i];
      }
    }
  }
}
