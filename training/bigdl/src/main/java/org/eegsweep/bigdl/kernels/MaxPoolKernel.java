package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;

import java.util.Arrays;
import java.util.List;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * Max pooling along an axis. All windows of an example are scanned together, one offset at a time.
 * In a tie the first maximum wins, and a NaN propagates to its window's output, so that divergence
 * is not hidden.
 */
final class MaxPoolKernel implements Kernel {
  private final Node node;
  private final int size;
  private final int inner;
  private final int in;

  /** Where each window starts in an example. */
  private final int[] starts;

  private final float[] next;
  private final float[] best;
  private final float[] marks;

  /** For each output, the argmax: the offset of the maximum within its window. */
  private float[] winners = new float[0];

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
    this.next = new float[SimdRoutines.wholeVectors(starts.length)];
    this.best = new float[next.length];
    this.marks = new float[next.length];
  }

  @Override
  public void forward(KernelCall call) {
    if (winners.length < call.size(node)) {
      winners = new float[call.size(node)];
    }
    float[] x = call.in()[0];
    for (int example = 0; example < call.step().count(node); example++) {
      MOVES.gather(1, starts, x, example * in, best, 0);
      Arrays.fill(marks, 0);
      for (int place = 1; place < size; place++) {
        MOVES.gather(1, starts, x, example * in + place * inner, next, 0);
        MAPS.challenge(next.length, next, (float) place, best, marks);
      }
      System.arraycopy(best, 0, call.out(), example * starts.length, starts.length);
      System.arraycopy(marks, 0, winners, example * starts.length, starts.length);
    }
  }

  @Override
  public void backward(KernelCall call) {
    float[] dx = call.gradIn()[0];
    float[] g = call.gradOut();
    for (int example = 0; example < call.step().count(node); example++) {
      int from = example * in;
      Arrays.fill(dx, from, from + in, 0);
      for (int i = 0, at = example * starts.length; i < starts.length; i++, at++) {
        dx[from + starts[i] + ((int) winners[at]) * inner] += g[at];
      }
    }
  }

  @Override
  public boolean rereads(int operand) {
    return false;
  }
}
