package org.eegsweep.training.loop;

import java.util.List;
import java.util.Map;
import org.eegsweep.core.Safetensors;

/**
 * What training one cell gave.
 *
 * @param testedEpoch the epoch whose weights were tested and are kept
 * @param weights trained tensors and running values, named as {@code verify} names them
 */
public record TrainingOutcome(
    List<Epoch> curves,
    int testedEpoch,
    Evaluation test,
    Map<String, Safetensors.Tensor> weights) {}
