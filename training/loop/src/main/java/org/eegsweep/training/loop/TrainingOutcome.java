package org.eegsweep.training.loop;

import java.util.List;
import java.util.Map;
import org.eegsweep.core.Safetensors;

/**
 * The result of training one cell.
 *
 * @param testedEpoch the epoch whose weights were tested and are kept
 * @param weights trained tensors and running statistics, named as {@code verify} names them
 */
public record TrainingOutcome(
    List<Epoch> curves,
    int testedEpoch,
    Evaluation test,
    Map<String, Safetensors.Tensor> weights) {}
