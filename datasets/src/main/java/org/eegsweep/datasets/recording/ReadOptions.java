package org.eegsweep.datasets.recording;

import java.util.Optional;

/**
 * What a spec tells a reader that a file may not.
 *
 * @param rate in Hz
 * @param markers the name of the column that holds the events
 */
public record ReadOptions(Optional<Double> rate, Optional<String> markers) {
  public static final ReadOptions NONE = new ReadOptions(Optional.empty(), Optional.empty());
}
