package org.eegsweep.datasets.splits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eegsweep.core.Draws;
import org.eegsweep.core.Spelling;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.trials.TrialInfo;

/** The unit whose examples a split keeps in the same partition. */
public enum SplitUnit {
  WINDOW,
  TRIAL,
  RUN,
  SESSION,
  SUBJECT;

  /** A grouping key, equal for all examples of one unit. */
  List<Object> of(TrialInfo info) {
    RecordingId place = info.place();
    return switch (this) {
      case WINDOW -> List.of(place, info.trial(), info.position());
      case TRIAL -> List.of(place, info.trial());
      case RUN -> List.of(place);
      case SESSION -> List.of(place.subject(), place.session());
      case SUBJECT -> List.of(place.subject());
    };
  }

  /** This unit's name in a spec. */
  String text() {
    return Spelling.kebab(name());
  }

  /** The name of the subject, session or run that an example belongs to, for messages. */
  String describe(TrialInfo info) {
    RecordingId place = info.place();
    String subject = "subject " + place.subject();
    String session = "session " + place.session() + " of " + subject;
    return switch (this) {
      case SUBJECT -> subject;
      case SESSION -> session;
      default ->
          "run "
              + place.run()
              + " of "
              + (place.session().equals(RecordingId.ONLY) ? subject : session);
    };
  }

  /** The examples of each unit, in the order given. */
  public List<List<TrialInfo>> groups(List<TrialInfo> examples) {
    return List.copyOf(
        examples.stream()
            .collect(Collectors.groupingBy(this::of, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  /**
   * The units grouped by class, and shuffled within each class. Units of mixed classes form one
   * more stratum.
   */
  List<List<List<TrialInfo>>> strata(List<TrialInfo> ordered, long seed, String purpose) {
    Map<Integer, List<List<TrialInfo>>> classes = new TreeMap<>();
    for (List<TrialInfo> group : groups(ordered)) {
      int label = group.get(0).label();
      classes
          .computeIfAbsent(
              group.stream().allMatch(info -> info.label() == label) ? label : -1,
              unused -> new ArrayList<>())
          .add(group);
    }
    return classes.entrySet().stream()
        .map(entry -> shuffled(entry.getValue(), Draws.of(seed, purpose, entry.getKey())))
        .toList();
  }

  static <T> List<T> shuffled(List<T> items, Draws draws) {
    return Arrays.stream(draws.permutation(items.size())).mapToObj(items::get).toList();
  }

  /**
   * The examples of the first units of each stratum, so that each stratum contributes the same
   * fraction.
   */
  static Set<TrialInfo> draw(List<List<List<TrialInfo>>> strata, double fraction) {
    Set<TrialInfo> picked = new HashSet<>();
    int seen = 0;
    long taken = 0;
    for (List<List<TrialInfo>> stratum : strata) {
      seen += stratum.size();
      // Rounding the running total keeps the overall count within half a unit of the fraction.
      long total = Math.round(fraction * seen);
      stratum.stream().limit(total - taken).forEach(picked::addAll);
      taken = total;
    }
    return picked;
  }

  /**
   * The subject label for results: the tested subjects if whole subjects are held out, otherwise
   * empty.
   */
  Optional<String> label(Collection<TrialInfo> tested) {
    return this == SUBJECT && !tested.isEmpty()
        ? Optional.of(
            String.join("+", Labels.sorted(tested.stream().map(t -> t.place().subject()))))
        : Optional.empty();
  }
}
