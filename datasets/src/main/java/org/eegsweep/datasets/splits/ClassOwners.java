package org.eegsweep.datasets.splits;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.special.Gamma;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * Finds the subjects, sessions and runs whose trials all have one class. Recognising such a unit
 * gives its class away.
 */
final class ClassOwners {
  /** From the largest to the smallest. */
  static final List<SplitUnit> LEVELS =
      List.of(SplitUnit.SUBJECT, SplitUnit.SESSION, SplitUnit.RUN);

  /** Units of one class are taken for luck unless so many of them are rarer than this. */
  private static final double LUCK = 0.01;

  private ClassOwners() {}

  /** The largest unit that the class belongs to throughout the data, if there is one. */
  static Optional<SplitUnit> level(List<TrialInfo> examples) {
    return LEVELS.stream()
        .filter(level -> level.groups(examples).stream().allMatch(ClassOwners::hasOneClass))
        .findFirst();
  }

  /**
   * The units of one level that have one class, each with an example for each of its trials. Short
   * units, or a very common class, produce some by luck, and then none is returned.
   */
  static List<List<TrialInfo>> at(SplitUnit level, List<TrialInfo> examples) {
    List<TrialInfo> trials =
        SplitUnit.TRIAL.groups(examples).stream().map(trial -> trial.get(0)).toList();
    Collection<Long> sizes =
        trials.stream()
            .collect(Collectors.groupingBy(TrialInfo::label, Collectors.counting()))
            .values();
    // A unit of one trial lies on two sides only if that trial does, which is a leak of its own.
    List<List<TrialInfo>> units =
        level.groups(trials).stream().filter(unit -> unit.size() > 1).toList();
    List<List<TrialInfo>> constant = units.stream().filter(ClassOwners::hasOneClass).toList();
    double expected =
        units.stream()
            .flatMapToDouble(
                unit ->
                    sizes.stream()
                        .mapToDouble(size -> Math.pow((double) size / trials.size(), unit.size())))
            .sum();
    return constant.size() == units.size() || atLeast(constant.size(), expected) < LUCK
        ? constant
        : List.of();
  }

  private static boolean hasOneClass(List<TrialInfo> examples) {
    return examples.stream().allMatch(info -> info.label() == examples.get(0).label());
  }

  /** The chance that a Poisson count with this mean reaches {@code count}. */
  private static double atLeast(int count, double mean) {
    return count == 0 ? 1 : Gamma.regularizedGammaP(count, mean);
  }
}
