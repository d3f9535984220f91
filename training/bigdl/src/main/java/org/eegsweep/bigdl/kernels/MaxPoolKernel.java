package org.eegsweep.bigdl.kernels;

import java.util.Arrays;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/** Maxima of windows along an axis. A NaN wins its window, so that divergence is not hidden. */
final class MaxPoolKernel implements Kernel {
  private final Node node;
  private final Op.Pool op;
  private final Lines at;

  /** For each output, the index of the input that it took. */
  private int[] winners = new int[0];

  MaxPoolKernel(Node node, Op.Pool op) {
    this.node = node;
    this.op = op;
    this.at = Lines.of(node, op);
  }

  @Override
  public void forward(Call call) {
    if (winners.length < call.size(node)) {
      winners = new int[call.size(node)];
    }
    float[] x = call.in()[0];
    float[] y = call.out();
    int size = op.size();
    int inner = at.inner();
    for (int line = 0, to = 0; line < call.step().count(node) * at.lines(); line++) {
      for (int o = 0; o < at.outputs(); o++) {
        for (int j = 0; j < inner; j++, to++) {
          winners[to] = winner(x, at.input(line, o * op.stride()) + j, size, inner);
          y[to] = x[winners[to]];
        }
      }
    }
  }

  /** With no branch on the values, which would be mispredicted half of the time. */
  private static int winner(float[] x, int first, int size, int step) {
    long best = -1L << 62;
    for (int i = 0, index = first; i < size; i++, index += step) {
      int bits = Float.floatToRawIntBits(x[index] + 0f);
      int order =
          (bits & Integer.MAX_VALUE) > 0x7F800000 ? Integer.MAX_VALUE : bits ^ ((bits >> 31) >>> 1);
      long gain = (((long) order << 31) | (Integer.MAX_VALUE - index)) - best;
      best += gain & ~(gain >> 63);
    }
    return Integer.MAX_VALUE - (int) (best & Integer.MAX_VALUE);
  }

  @Override
  public void backward(Call call) {
    float[] dx = call.gradIn()[0];
    float[] g = call.gradOut();
    Arrays.fill(dx, 0, call.size(node.operand(0)), 0);
    for (int i = 0, n = call.size(node); i < n; i++) {
      dx[winners[i]] += g[i];
    }
  }
}
