package org.eegsweep.jobs.plan;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.Spelling;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.splits.Split;
import org.eegsweep.datasets.splits.TimeSplit;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.jobs.spec.SpecValues;

/**
 * Keeps a time split's {@code at} at the same time after the cue in all variants of a plan. {@code
 * at} is in samples of the first variant that uses it, and is converted for a variant with another
 * sampling rate or window start.
 */
public final class SplitPoints {
  private final Map<List<Integer>, Preprocessing> first = new HashMap<>();

  /** Returns the split section with {@code at} converted to this variant's samples. */
  Value align(Value section, Split split, Preprocessing own) {
    if (!(split instanceof TimeSplit time)
        || time.at().isEmpty()
        || !(section instanceof Value.Section written)) {
      return section;
    }
    List<Integer> at = time.at().get();
    Preprocessing anchor = first.computeIfAbsent(at, unused -> own);
    List<Long> converted =
        at.stream()
            .map(
                sample ->
                    (long)
                            Math.rint(
                                (anchor.start() + (double) sample) * own.rate() / anchor.rate())
                        - own.start())
            .toList();
    Origin origin = SpecValues.at(written, "at").orElse(section).origin();
    if (converted.get(0) < 1) {
      throw new BadInput(
              "Cannot divide trials at %s, which counts the first row's samples: this row's window starts after that time. Give it an at of its own."
                  .formatted(at))
          .at(origin);
    }
    Map<String, Value> entries = new LinkedHashMap<>(written.entries());
    entries.keySet().removeIf(key -> Spelling.fold(key).equals("at"));
    entries.put(
        "at",
        new Value.Items(
            converted.stream()
                .<Value>map(sample -> new Value.Scalar(sample.toString(), origin))
                .toList(),
            origin));
    return new Value.Section(entries, section.origin());
  }
}
