package org.eegsweep.torch;

import java.util.Map;
import java.util.Optional;
import org.bytedeco.pytorch.Tensor;
import org.eegsweep.training.engine.Noise;

/** What a model on libtorch computes from its weights. */
interface Computation {
  /**
   * What a pass gives.
   *
   * @param logits {@code [examples, classes]}
   */
  record Outputs(Tensor logits, Optional<Tensor> penalty) {}

  /**
   * Runs one pass.
   *
   * @param weights each stored tensor's values, flattened. A training pass updates the running
   *     statistics in place.
   * @param examples {@code [examples, values]}
   */
  Outputs run(Map<String, Tensor> weights, Tensor examples, PassMode mode, Noise noise);
}
