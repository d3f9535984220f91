package org.eegsweep.datasets.trials;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.datasets.recording.ChannelRoles;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.spec.Rejection;

/**
 * The window and channels that a {@link Rejection} checks, if they are not the trial's own.
 *
 * @param window two times in seconds from the cue; empty for the trial's own window
 * @param channels names, or {@link Rejection#ALL}; empty for the chosen electrodes
 * @param units as in {@link OptionalSteps}, for these channels
 */
public record RejectionScope(
    List<Double> window, List<String> channels, Map<String, Double> units) {
  public RejectionScope {
    units = Collections.unmodifiableMap(new TreeMap<>(units));
  }

  /** The indices of the channels to check. */
  public int[] find(List<String> electrodes, Header header) {
    if (!channels.equals(Rejection.ALL)) {
      return Electrodes.find(channels.isEmpty() ? electrodes : channels, header);
    }
    Set<Integer> chosen =
        IntStream.of(Electrodes.find(electrodes, header)).boxed().collect(Collectors.toSet());
    return IntStream.range(0, header.channels().size())
        .filter(c -> chosen.contains(c) || ChannelRoles.holdsVoltage(header.channels().get(c)))
        .toArray();
  }

  List<Object> identity() {
    Map<String, String> sizes = new TreeMap<>();
    units.forEach((name, size) -> sizes.put(name, Double.toHexString(size)));
    return List.of(
        window.stream().map(seconds -> Double.toHexString(seconds + 0.0)).toList(),
        channels.stream().map(Electrodes::key).sorted().toList(),
        sizes);
  }
}
