package org.eegsweep.training.engine;

import java.util.List;
import java.util.Map;
import org.eegsweep.zoo.graph.Node;

/** A graph that an engine has made trainable, with its optimiser. It serves one thread. */
public interface Model extends AutoCloseable {
  /**
   * What a training pass gave.
   *
   * @param logits {@code [examples, classes]}
   */
  record Pass(float[] logits, double crossEntropy, double penalty) {
    public double loss() {
      return crossEntropy + penalty;
    }
  }

  /** Sets every weight and running value, and applies the constraints. */
  void load(Map<String, float[]> weights);

  /** A copy of every weight and running value, by name. */
  Map<String, float[]> weights();

  /** Runs forward and backward in training mode, and moves the running values. */
  Pass learn(Batch batch, Noise noise);

  /** A copy of the last pass's gradients, by name. */
  Map<String, float[]> gradients();

  /** One step of the optimiser on the last pass's gradients, and then the constraints. */
  void update(double rate);

  /** A copy of the optimiser's state. */
  Memory memory();

  /** Sets the optimiser's state, which any engine's model of this graph may have given. */
  void remember(Memory memory);

  /** The logits in evaluation mode, {@code [examples, classes]}. */
  float[] logits(List<float[]> signals);

  /** The nanoseconds that each node has taken so far, where the engine can tell. */
  default Map<Node, Long> profile() {
    return Map.of();
  }

  @Override
  void close();
}
