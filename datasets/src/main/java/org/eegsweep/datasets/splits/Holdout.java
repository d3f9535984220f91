package org.eegsweep.datasets.splits;

import java.util.Optional;
import java.util.function.Predicate;
import org.eegsweep.datasets.TrialInfo;

/**
 * The test part of one fold.
 *
 * @param subject the label for results, where the split holds out subjects
 */
public record Holdout(String name, Optional<String> subject, Predicate<TrialInfo> tests) {}
