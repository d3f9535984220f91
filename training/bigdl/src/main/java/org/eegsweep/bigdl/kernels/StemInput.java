package org.eegsweep.bigdl.kernels;

import java.util.Arrays;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * Reads a stem's input, a group of trials at a time. A network input is read directly from the
 * batch, which then need not be gathered into one tensor that outgrows the cache.
 */
final class StemInput {
  private final Node source;
  private final int size;
  private final float[] trials;
  private int held = -1;

  StemInput(Node operand, int together) {
    this.source = operand.op() instanceof Op.Reshape ? operand.operand(0) : operand;
    this.size = operand.shape().size();
    this.trials = new float[together * size];
  }

  /** Invalidates the group held from the previous batch. */
  void begin() {
    held = -1;
  }

  /**
   * Returns one group as {@code [trials, electrodes, samples]}, with zeros for a trial past the
   * batch's end. One sequential copy reads memory faster than a separate read of each electrode's
   * row.
   */
  float[] read(KernelCall call, int group) {
    for (int at = 0; group != held && at < trials.length; at += size) {
      int example = group * (trials.length / size) + at / size;
      if (example >= call.step().ids().length) {
        Arrays.fill(trials, at, at + size, 0);
      } else if (source.op() instanceof Op.Input input) {
        call.step().signals().read(example, input.start(), trials, at, size);
      } else {
        System.arraycopy(call.in()[0], example * size, trials, at, size);
      }
    }
    held = group;
    return trials;
  }
}
