package org.eegsweep.training.engine;

import java.util.Map;

/**
 * What an optimiser carries from one step to the next, by each trained weight's name. It means the
 * same to every engine.
 *
 * @param first Adam's mean of the gradients, before the correction for bias; SGD's velocity
 * @param second Adam's mean of their squares; zeros for SGD
 */
public record Memory(int steps, Map<String, float[]> first, Map<String, float[]> second) {}
