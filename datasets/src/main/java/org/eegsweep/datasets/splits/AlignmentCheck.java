package org.eegsweep.datasets.splits;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.TrialInfo;

/** What a report must say of Euclidean alignment. */
final class AlignmentCheck {
  private AlignmentCheck() {}

  static List<String> findings(DataSurvey survey) {
    if (!survey.preprocessing().aligns()) {
      return List.of();
    }
    List<String> findings =
        new ArrayList<>(
            List.of(
                "Euclidean alignment uses the tested subject's signal, though not its classes: a new session must be recorded before it can be classified."));
    Set<String> pure =
        SplitUnit.SESSION.groups(survey.trials()).stream()
            .filter(session -> session.stream().map(TrialInfo::label).distinct().count() == 1)
            .map(session -> SplitUnit.SESSION.describe(session.get(0)))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    if (!pure.isEmpty()) {
      findings.add(
          "A session has one class (%s), so Euclidean alignment removes what its covariance says of that class."
              .formatted(FoldCheck.some(pure)));
    }
    return findings;
  }
}
