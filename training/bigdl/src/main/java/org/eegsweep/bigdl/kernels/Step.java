package org.eegsweep.bigdl.kernels;

import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Node;

/**
 * One pass of a batch through a model.
 *
 * @param ids each example's id, as in {@link Batch}
 */
public record Step(Mode mode, int[] ids, Noise noise) {
  public enum Mode {
    TRAINING,
    EVALUATION
  }

  public static Step evaluation(int examples) {
    return new Step(Mode.EVALUATION, new int[examples], Noise.OFF);
  }

  public boolean training() {
    return mode == Mode.TRAINING;
  }

  /** How many values of its shape a node has in this pass. */
  public int count(Node node) {
    return node.batched() ? ids.length : 1;
  }
}
