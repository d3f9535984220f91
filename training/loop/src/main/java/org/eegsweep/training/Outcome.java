package org.eegsweep.training;

import java.util.List;
import java.util.Map;
import org.eegsweep.core.Safetensors;

/**
 * What training one cell gave.
 *
 * @param testedEpoch the epoch whose weights were tested and are kept
 * @param weights trained tensors and running values, named as {@code verify} names them
 */
public record Outcome(
    List<Epoch> curves, int testedEpoch, Score test, Map<String, Safetensors.Tensor> weights) {}
