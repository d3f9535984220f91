package org.eegsweep.training.engine;

import java.util.List;

/** A trained model, as far as predicting goes. */
public interface Classifier extends AutoCloseable {
  /** The logits in evaluation mode, {@code [examples, classes]}. */
  float[] logits(List<float[]> signals);

  @Override
  void close();
}
