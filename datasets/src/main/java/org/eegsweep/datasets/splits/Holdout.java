package org.eegsweep.datasets.splits;

import java.util.Optional;
import java.util.function.Supplier;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * One fold of one model's examples.
 *
 * @param subject the label for results, where the split holds out subjects
 * @param sides the partitions, computed on demand, since a cell needs only its own fold's
 */
public record Holdout(String name, Optional<String> subject, Supplier<Sides<TrialInfo>> sides) {}
