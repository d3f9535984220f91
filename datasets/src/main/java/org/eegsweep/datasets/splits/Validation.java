package org.eegsweep.datasets.splits;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.eegsweep.core.Draws;
import org.eegsweep.core.settings.Bound;
import org.eegsweep.core.settings.Range;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.Place;
import org.eegsweep.datasets.TrialInfo;

/** Which of the trials that are not tested validate: a fraction of them, or those picked. */
record Validation(double fraction, Optional<Selector> selector) {
  private record Share(@Range(min = 0, below = 1) double validation) {}

  private record Whole(Place place, int trial) {
    static Whole of(TrialInfo info) {
      return new Whole(info.place(), info.trial());
    }
  }

  static Validation of(Split split) {
    return split.validation().map(Validation::of).orElse(new Validation(0, Optional.empty()));
  }

  static Validation of(Value written) {
    if (written instanceof Value.Section) {
      Selector selector = Bound.of(written, Selector.class, "split.validation").value();
      return new Validation(0, Optional.of(selector));
    }
    Value section = new Value.Section(Map.of("validation", written), written.origin());
    return new Validation(
        Bound.of(section, Share.class, "split").value().validation(), Optional.empty());
  }

  boolean wanted() {
    return fraction > 0 || selector.isPresent();
  }

  Predicate<TrialInfo> reserved() {
    return selector.map(Selector::predicate).orElse(trial -> false);
  }

  /** A fraction is drawn from each class alike, and takes the windows of a trial together. */
  Predicate<TrialInfo> pick(List<TrialInfo> ordered, long seed) {
    if (fraction == 0) {
      return reserved();
    }
    Map<Integer, Set<Whole>> classes = new TreeMap<>();
    for (TrialInfo info : ordered) {
      classes.computeIfAbsent(info.label(), label -> new LinkedHashSet<>()).add(Whole.of(info));
    }
    Set<Whole> picked = new HashSet<>();
    int seen = 0;
    for (Map.Entry<Integer, Set<Whole>> entry : classes.entrySet()) {
      List<Whole> members = List.copyOf(entry.getValue());
      seen += members.size();
      // Rounding the running total keeps the whole within half a trial of the fraction.
      long count = Math.round(fraction * seen) - picked.size();
      Arrays.stream(Draws.of(seed, "validation", entry.getKey()).permutation(members.size()))
          .limit(count)
          .forEach(i -> picked.add(members.get(i)));
    }
    return info -> picked.contains(Whole.of(info));
  }
}
