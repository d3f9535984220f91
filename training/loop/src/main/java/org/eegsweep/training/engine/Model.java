package org.eegsweep.training.engine;

import java.util.List;
import java.util.Map;
import org.eegsweep.core.BadInput;
import org.eegsweep.zoo.graph.Node;

/**
 * A graph that an engine has compiled for training, with its optimiser. A model is used by one
 * thread only.
 */
public interface Model extends Classifier {
  /**
   * The outputs of a training pass.
   *
   * @param logits {@code [examples, classes]}
   */
  record Pass(float[] logits, double crossEntropy, double penalty) {
    public double loss() {
      return crossEntropy + penalty;
    }
  }

  /** Sets every weight and running statistic, and applies the constraints. */
  void load(Map<String, float[]> weights);

  /** A copy of every weight and running statistic, by name. */
  Map<String, float[]> weights();

  /**
   * Makes the cross-entropy of every later training pass a weighted mean, with a weight for each
   * class.
   *
   * @throws BadInput if the engine has no class weights
   */
  default void weighClasses(float[] weights) {
    throw new BadInput(
        "Cannot weigh classes on this engine. Remove training.class-weights, or use another engine.");
  }

  /** Runs the forward and backward passes in training mode, and updates the running statistics. */
  Pass learn(Batch batch, Noise noise);

  /** A copy of the last pass's gradients, by name. */
  Map<String, float[]> gradients();

  /** Takes one optimiser step on the last pass's gradients, and then applies the constraints. */
  void update(double rate);

  /** A copy of the optimiser's state. */
  Memory memory();

  /** Restores the optimiser's state, which may come from any engine's model of this graph. */
  void remember(Memory memory);

  @Override
  float[] logits(List<float[]> signals);

  /** The nanoseconds that each node has taken so far, if the engine measures them. */
  default Map<Node, Long> profile() {
    return Map.of();
  }

  @Override
  void close();
}
