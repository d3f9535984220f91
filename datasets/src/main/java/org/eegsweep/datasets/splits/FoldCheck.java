package org.eegsweep.datasets.splits;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.eegsweep.datasets.trials.TrialInfo;

/** Looks at each fold of a split in turn, and then says what it found. */
interface FoldCheck {
  void visit(Fold fold, Sides<TrialInfo> sides);

  /** A sentence or two for each finding. */
  List<String> findings();

  /** The first few names, and the number of the rest. */
  static String some(Collection<String> names) {
    int shown = 3;
    return names.stream().limit(shown).collect(Collectors.joining("; "))
        + (names.size() > shown ? "; and " + (names.size() - shown) + " more" : "");
  }
}
