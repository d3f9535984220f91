package org.eegsweep.datasets.spec;

import java.util.Optional;
import org.eegsweep.core.settings.Range;

/**
 * Cuts each trial into windows, in seconds.
 *
 * @param step from one window's start to the next; by default the length, so that none overlap
 */
public record SlidingWindow(
    @Range(above = 0) double length, @Range(above = 0) Optional<Double> step) {
  public static SlidingWindow of(double length) {
    return new SlidingWindow(length, Optional.empty());
  }
}
