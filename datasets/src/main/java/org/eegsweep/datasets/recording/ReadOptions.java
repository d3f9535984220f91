package org.eegsweep.datasets.recording;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eegsweep.datasets.common.Labels;

/**
 * Reader options from the spec, for information that a file may lack.
 *
 * @param rate the sampling rate in Hz
 * @param markers the name of the column, channel, stream or field that holds the events
 * @param events the events that the spec names, so that a code such as 0 can be a class
 * @param axes the meaning of an array's axes, in order; empty to infer them
 * @param stream the name of the XDF stream that holds the EEG
 */
public record ReadOptions(
    Optional<Double> rate,
    Optional<String> markers,
    Set<String> events,
    List<Axis> axes,
    Optional<String> stream) {
  public static final ReadOptions NONE = new ReadOptions(Optional.empty(), Optional.empty());

  public ReadOptions(Optional<Double> rate, Optional<String> markers) {
    this(rate, markers, Set.of(), List.of(), Optional.empty());
  }

  /** Whether the spec names this event, in any spelling. */
  public boolean names(String event) {
    return events.stream().map(Labels::fold).anyMatch(Labels.fold(event)::equals);
  }

  /** Whether {@code markers} is this name, in any spelling. */
  public boolean takesMarkersFrom(String name) {
    return markers.map(Labels::fold).filter(Labels.fold(name)::equals).isPresent();
  }
}
