package org.eegsweep.jobs.search;

import java.util.List;
import java.util.Set;
import org.eegsweep.datasets.splits.Fold;

/**
 * Folds that make one choice together. None of them trains or validates on another's test data,
 * since they are of different subjects.
 *
 * @param name the folds' own; empty where the sweep has no others
 */
public record OuterFold(String name) {
  static List<OuterFold> allOf(List<Fold> folds) {
    List<String> subjects = folds.stream().flatMap(fold -> fold.subjects().stream()).toList();
    return Set.copyOf(subjects).size() == subjects.size()
        ? List.of(new OuterFold(""))
        : folds.stream().map(Fold::name).distinct().map(OuterFold::new).toList();
  }

  public boolean has(Fold fold) {
    return name.isEmpty() || name.equals(fold.name());
  }
}
