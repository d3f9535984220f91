package org.eegsweep.training.loop;

import java.util.List;
import java.util.Map;
import org.eegsweep.training.engine.Memory;

/**
 * All that training needs to go on after an epoch. The schedule follows from the curves, and every
 * draw from the seed and the epoch, so neither has a state of its own.
 *
 * @param best the weights of the best epoch so far; none unless the recipe selects them
 */
public record Checkpoint(
    List<Epoch> curves, Map<String, float[]> weights, Map<String, float[]> best, Memory memory) {}
