package org.eegsweep.training.engine;

import java.util.Map;

/**
 * An optimiser's state between steps, by each trained weight's name. The format is the same for
 * every engine.
 *
 * @param first Adam's first moment, before bias correction; SGD's velocity
 * @param second Adam's second moment; zeros for SGD
 */
public record Memory(int steps, Map<String, float[]> first, Map<String, float[]> second) {}
