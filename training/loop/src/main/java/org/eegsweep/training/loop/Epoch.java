package org.eegsweep.training.loop;

import java.util.Map;
import java.util.Objects;

/**
 * One point of the learning curves.
 *
 * @param number counted from 1
 * @param metrics {@code train_loss}, {@code train_accuracy} and {@code lr}; with a validation set,
 *     {@code validation_loss}, {@code validation_accuracy} and the monitored metric; {@code
 *     penalty} and {@code learned_NAME} where the network has them. Names are valid MLflow keys.
 */
public record Epoch(int number, Map<String, Double> metrics) {
  /** The prefix of a metric on the validation set. */
  public static final String VALIDATION = "validation_";

  public static final String VALIDATION_LOSS = VALIDATION + "loss";
  public static final String VALIDATION_ACCURACY = VALIDATION + "accuracy";

  /** The value of a metric, which must be present. */
  public double metric(String name) {
    return Objects.requireNonNull(metrics.get(name), name);
  }
}
