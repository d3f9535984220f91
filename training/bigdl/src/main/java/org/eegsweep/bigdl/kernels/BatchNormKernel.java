package org.eegsweep.bigdl.kernels;

import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.jspecify.annotations.Nullable;

/**
 * Batch norm fused with the activation and pooling that follow it, one piece (a few rows) of an
 * example at a time. Intermediate values never leave the cache, and are not stored for the backward
 * pass.
 */
final class BatchNormKernel implements Kernel {
  private static final int LONG_ROW = 256;

  private final Node node;
  private final NormState state;
  private final NormPasses passes;
  private final Reductions sums = Simd.sums();
  private final @Nullable WindowSums pool;
  private final int channels;
  private final int length;

  // A piece's number of rows, of values, and of values after pooling.
  private final int rows;
  private final int in;
  private final int out;
  private final float[] between;
  private final float[] spare;

  BatchNormKernel(Node node, Op.BatchNorm op) {
    this.node = node;
    this.channels = node.channels();
    this.length = node.operand(0).shape().after(0);
    this.state = new NormState(op.norm(), 1, channels);
    this.rows = length >= LONG_ROW ? 1 : SimdRoutines.linesInPiece(channels, length);
    this.in = rows * length;
    this.out = rows * node.shape().after(0);
    ActivationCurve curve = new ActivationCurve(op.activation());
    this.passes =
        length >= LONG_ROW
            ? new LongRowPasses(curve, channels, length)
            : new ShortRowPasses(curve, channels, length, rows);
    this.pool = op.pool().map(windows -> new WindowSums(windows, rows, length, 1)).orElse(null);
    this.between = new float[in];
    this.spare = new float[in];
  }

  @Override
  public void forward(KernelCall call) {
    float[] x = call.in()[0];
    if (call.step().training()) {
      measure(call);
    } else {
      for (int c = 0; c < channels; c++) {
        state.recall(call, c, 0);
      }
    }
    passes.load(state, call);
    // Start at the end of the input, which is still in cache.
    for (int piece = pieces(call) - 1; piece >= 0; piece--) {
      if (pool == null) {
        passes.activate(channel(piece), x, piece * in, call.out(), piece * in);
      } else {
        passes.activate(channel(piece), x, piece * in, between, 0);
        pool.sum(between, 0, call.out(), piece * out);
      }
    }
  }

  /**
   * Computes the batch statistics in one pass. The sums are centred on the first example's mean,
   * which is close enough to the batch's for numerical stability.
   */
  private void measure(KernelCall call) {
    float[] x = call.in()[0];
    state.begin((double) call.step().count(node) * length);
    for (int c = 0; c < channels; c++) {
      state.guess(c, sums.sum(length, x, c * length) / length);
    }
    passes.load(state, call);
    for (int piece = 0, pieces = pieces(call); piece < pieces; piece++) {
      passes.measure(state, channel(piece), x, piece * in);
    }
    passes.flush(state);
    for (int c = 0; c < channels; c++) {
      state.measure(c, state.centre(c));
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
    float[] x = call.in()[0];
    float[] dx = call.wants(0) ? call.gradIn()[0] : spare;
    state.begin((double) call.step().count(node) * length);
    for (int piece = 0, pieces = pieces(call); piece < pieces; piece++) {
      int at = call.wants(0) ? piece * in : 0;
      if (pool == null) {
        passes.differentiate(
            state, channel(piece), x, piece * in, call.gradOut(), piece * in, dx, at);
      } else {
        pool.spread(call.gradOut(), piece * out, between, 0);
        passes.differentiate(state, channel(piece), x, piece * in, between, 0, dx, at);
      }
    }
    passes.flush(state);
    for (int c = 0; c < channels; c++) {
      state.differentiate(call, c);
    }
    passes.load(state, call);
    for (int piece = pieces(call) - 1; call.wants(0) && piece >= 0; piece--) {
      passes.correct(channel(piece), x, piece * in, dx, piece * in);
    }
  }

  private int pieces(KernelCall call) {
    return call.size(node) / out;
  }

  private int channel(int piece) {
    return piece * rows % channels;
  }
}
