package org.eegsweep.bigdl.kernels;

import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * The signal that a stem reads, a trial at a time. Where that is an input of the network, it comes
 * straight from the batch, which then need not be gathered into one tensor that outgrows the cache.
 */
final class StemInput {
  private final Node source;
  private final float[] trial;
  private int held = -1;

  StemInput(Node operand) {
    this.source = operand.op() instanceof Op.Reshape ? operand.operand(0) : operand;
    this.trial = new float[operand.shape().size()];
  }

  /** Forgets the last batch. */
  void begin() {
    held = -1;
  }

  /**
   * {@code [electrodes, samples]}. One copy in order reads memory faster than a row for each
   * electrode.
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
