package org.eegsweep.training.loop;

import java.util.List;
import java.util.Map;
import org.eegsweep.training.engine.Memory;

/**
 * The state needed to resume training after an epoch. The learning rate follows from the curves,
 * and every random draw from the seed and the epoch, so neither needs saved state.
 *
 * @param best the weights of the best epoch so far; empty unless the recipe selects the best epoch
 */
public record Checkpoint(
    List<Epoch> curves, Map<String, float[]> weights, Map<String, float[]> best, Memory memory) {}
