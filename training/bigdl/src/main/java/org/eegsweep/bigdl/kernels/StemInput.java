package org.eegsweep.bigdl.kernels;

import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * Reads a stem's input, one trial at a time. A network input is read directly from the batch, which
 * then need not be gathered into one tensor that outgrows the cache.
 */
final class StemInput {
  private final Node source;
  private final float[] trial;
  private int held = -1;

  StemInput(Node operand) {
    this.source = operand.op() instanceof Op.Reshape ? operand.operand(0) : operand;
    this.trial = new float[operand.shape().size()];
  }

  /** Invalidates the trial held from the previous batch. */
  void begin() {
    held = -1;
  }

  /**
   * Returns one trial as {@code [electrodes, samples]}. One sequential copy reads memory faster
   * than a separate read of each electrode's row.
   */
  float[] read(KernelCall call, int example) {
    if (example != held) {
      held = example;
      if (source.op() instanceof Op.Input input) {
        call.step().signals().read(example, input.start(), trial, 0, trial.length);
      } else {
        System.arraycopy(call.in()[0], example * trial.length, trial, 0, trial.length);
      }
    }
    return trial;
  }
}
