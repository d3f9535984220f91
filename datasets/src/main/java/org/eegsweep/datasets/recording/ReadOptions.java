package org.eegsweep.datasets.recording;

import java.util.Optional;

/**
 * Reader options from the spec, for information that a file may lack.
 *
 * @param rate the sampling rate in Hz
 * @param markers the name of the column that holds the events
 */
public record ReadOptions(Optional<Double> rate, Optional<String> markers) {
  public static final ReadOptions NONE = new ReadOptions(Optional.empty(), Optional.empty());
}
