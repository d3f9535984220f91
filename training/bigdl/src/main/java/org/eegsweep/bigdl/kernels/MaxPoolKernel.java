package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;

import java.util.Arrays;
import java.util.List;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * Max pooling along an axis. In a tie the first maximum wins, and a NaN propagates to its window's
 * output, so that divergence is not hidden.
 */
final class MaxPoolKernel implements Kernel {
  private final Node node;
  private final int size;
  private final int inner;
  private final int in;

  /** Where each window starts in an example. */
  private final int[] starts;

  /**
   * Whether the windows lie so close that a window at every value, in whole vectors, costs less
   * than gathering those that count.
   */
  private final boolean dense;

  /** The windows of one example, {@code [size, windows]}, unless they are dense. */
  private final float[] gathered;

  private final float[] marks;

  /** For each output, where its maximum lies in its example. */
  private int[] winners = new int[0];

  MaxPoolKernel(Node node, Op.Pool op) {
    PooledAxis at = PooledAxis.of(node, op);
    this.node = node;
    this.size = op.size();
    this.inner = at.inner();
    this.in = node.operand(0).shape().size();
    this.starts =
        RunLayout.places(
            List.of(
                SimdRoutines.rows(at.lines(), at.input(1, 0)),
                SimdRoutines.rows(at.outputs(), at.input(0, op.stride())),
                SimdRoutines.rows(inner, 1)));
    this.dense = 2 * (in / starts.length) <= LANES;
    this.gathered = new float[dense ? 0 : Math.multiplyExact(size, starts.length)];
    this.marks = new float[dense ? starts[starts.length - 1] + 1 : starts.length];
  }

  @Override
  public void forward(KernelCall call) {
    if (winners.length < call.size(node)) {
      winners = new int[call.size(node)];
    }
    float[] x = call.in()[0];
    float[] y = call.out();
    for (int example = 0; example < call.step().count(node); example++) {
      int from = example * in;
      mark(x, from);
      for (int i = 0, at = example * starts.length; i < starts.length; i++, at++) {
        winners[at] = starts[i] + ((int) marks[dense ? starts[i] : i]) * inner;
        y[at] = x[from + winners[at]];
      }
    }
  }

  private void mark(float[] x, int from) {
    if (dense) {
      MAPS.argmax(marks.length, size, inner, 1, x, from, marks);
      return;
    }
    for (int place = 0; place < size; place++) {
      MOVES.gather(1, starts, x, from + place * inner, gathered, place * starts.length);
    }
    MAPS.argmax(marks.length, size, starts.length, 1, gathered, 0, marks);
  }

  @Override
  public void backward(KernelCall call) {
    float[] dx = call.gradIn()[0];
    float[] g = call.gradOut();
    for (int example = 0; example < call.step().count(node); example++) {
      int from = example * in;
      Arrays.fill(dx, from, from + in, 0);
      for (int at = example * starts.length; at < (example + 1) * starts.length; at++) {
        dx[from + winners[at]] += g[at];
      }
    }
  }

  @Override
  public boolean rereads(int operand) {
    return false;
  }
}
