package org.eegsweep.datasets.splits;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.trials.TrialInfo;

/** Finds the subjects, sessions and runs that have one class and lie on both sides of a fold. */
final class ConstantClassCheck implements FoldCheck {
  /** By level: the name of each unit that has one class, by its key. */
  private final Map<SplitUnit, Map<List<Object>, String>> constant = new EnumMap<>(SplitUnit.class);

  private final Map<SplitUnit, Set<String>> straddling = new EnumMap<>(SplitUnit.class);

  ConstantClassCheck(List<TrialInfo> examples) {
    for (SplitUnit level : ClassOwners.LEVELS) {
      for (List<TrialInfo> unit : ClassOwners.at(level, examples)) {
        constant
            .computeIfAbsent(level, unused -> new HashMap<>())
            .put(level.of(unit.get(0)), level.describe(unit.get(0)));
      }
    }
  }

  @Override
  public void visit(Fold fold, Sides<TrialInfo> sides) {
    constant.forEach(
        (level, names) -> {
          Set<List<Object>> seen = sides.seen().map(level::of).collect(Collectors.toSet());
          sides.test().stream()
              .map(level::of)
              .distinct()
              .filter(seen::contains)
              .filter(names::containsKey)
              .forEach(
                  unit ->
                      straddling
                          .computeIfAbsent(level, unused -> new TreeSet<>(Labels.ORDER))
                          .add(names.get(unit)));
        });
  }

  /** Names the largest level alone, since holding out a unit holds out its parts too. */
  @Override
  public List<String> findings() {
    return ClassOwners.LEVELS.stream()
        .filter(straddling::containsKey)
        .limit(1)
        .map(
            level ->
                ("a %1$s that has one class lies on both sides (%2$s), so a model can score by recognising the %1$s."
                        + " Hold out whole %1$ss, with several for each class: split: {type: k-fold, by: %1$s}.")
                    .formatted(
                        level.text(),
                        FoldCheck.some(Objects.requireNonNull(straddling.get(level)))))
        .toList();
  }
}
