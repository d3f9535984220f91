package org.eegsweep.bigdl.kernels;

import java.util.List;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.training.engine.SignalList;
import org.eegsweep.zoo.graph.Node;

/**
 * One pass of a batch through a model.
 *
 * @param ids each example's id, as in {@code Batch}
 */
public record BatchPass(Mode mode, SignalList signals, int[] ids, Noise noise) {
  public enum Mode {
    TRAINING,
    EVALUATION
  }

  public static BatchPass evaluation(List<float[]> signals) {
    return new BatchPass(
        Mode.EVALUATION, SignalList.of(signals), new int[signals.size()], Noise.OFF);
  }

  public boolean training() {
    return mode == Mode.TRAINING;
  }

  /**
   * The number of tensors that a node has in this pass: the batch size if it is batched, and
   * otherwise 1.
   */
  public int count(Node node) {
    return node.batched() ? ids.length : 1;
  }
}
