package org.eegsweep.reports.results;

import java.util.Optional;
import java.util.OptionalLong;

/**
 * A paper's score for a row, in the table's first metric and in that metric's stored units (0–1).
 *
 * @param std NaN if the paper reports none
 * @param source such as "Wimpff et al., Table 1"
 * @param caveat completes "not comparable, because …"; if present, no difference is shown
 */
public record PublishedScore(
    double mean, double std, OptionalLong parameters, String source, Optional<String> caveat) {}
