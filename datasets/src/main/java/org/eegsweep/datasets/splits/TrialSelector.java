package org.eegsweep.datasets.splits;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * Selects the trials that match all of the given subject, session and run lists, as in {@code {run:
 * [11, 12]}}.
 */
public record TrialSelector(
    Optional<List<String>> subject, Optional<List<String>> session, Optional<List<String>> run) {
  public TrialSelector {
    if (subject.isEmpty() && session.isEmpty() && run.isEmpty()) {
      throw new BadInput("Cannot pick trials by nothing. Name a subject, session or run.");
    }
  }

  Predicate<TrialInfo> predicate() {
    Map<RecordingId.Part, List<String>> parts = parts();
    return trial ->
        parts.entrySet().stream()
            .allMatch(part -> part.getValue().contains(part.getKey().of(trial.place())));
  }

  /** Refuses a label that no trial has. */
  void check(List<TrialInfo> trials, String setting) {
    parts()
        .forEach(
            (part, labels) -> {
              List<String> present = Labels.sorted(trials.stream().map(t -> part.of(t.place())));
              for (String label : labels) {
                if (!present.contains(label)) {
                  throw new BadInput(
                          "Cannot hold out %s %s: it is not in the chosen data. Use some of: %s."
                              .formatted(part.text(), label, Labels.list(present)))
                      .about(setting + "." + part.text());
                }
              }
            });
  }

  private Map<RecordingId.Part, List<String>> parts() {
    Map<RecordingId.Part, List<String>> parts = new TreeMap<>();
    Map.of(
            RecordingId.Part.SUBJECT,
            subject,
            RecordingId.Part.SESSION,
            session,
            RecordingId.Part.RUN,
            run)
        .forEach(
            (part, labels) ->
                labels.ifPresent(l -> parts.put(part, l.stream().map(Labels::of).toList())));
    return parts;
  }
}
