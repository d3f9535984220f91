package org.eegsweep.jobs.search;

import java.util.List;
import java.util.Set;
import org.eegsweep.datasets.splits.Fold;

/**
 * A group of folds that select one winner together. They belong to different subjects, so none
 * trains or validates on another's test data.
 *
 * @param name the name that the folds share; empty if the group has all of the sweep's folds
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
