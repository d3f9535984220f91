package org.eegsweep.training;

import java.util.Map;

/**
 * One point of the learning curves.
 *
 * @param number counted from 1
 * @param metrics {@code train_loss}, {@code train_accuracy} and {@code lr}; with a validation part
 *     {@code validation_loss} and {@code validation_accuracy}; {@code penalty} and {@code
 *     learned_NAME} where the network has them. Names are valid MLflow keys.
 */
public record Epoch(int number, Map<String, Double> metrics) {}
