package org.eegsweep.datasets.splits;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.trials.TrialInfo;

/** Tests on each run, session or subject in turn, and trains on the others. */
public record LeaveOneOut(
    RecordingId.Part by,
    Optional<Value> validation,
    @Default("false") boolean pooled,
    @Default("0") long seed,
    @Default("false") boolean allowLeakage)
    implements Split {
  public LeaveOneOut {
    validation.ifPresent(ValidationSplit::of);
  }

  @Override
  public boolean acrossSubjects() {
    return pooled || by == RecordingId.Part.SUBJECT;
  }

  @Override
  public List<Holdout> holdouts(List<TrialInfo> trials) {
    // Trials reserved for validation are never tested.
    Predicate<TrialInfo> reserved = ValidationSplit.of(this).reserved();
    return Labels.sorted(trials.stream().filter(reserved.negate()).map(t -> by.of(t.place())))
        .stream()
        .map(
            held ->
                new Holdout(
                    held,
                    Optional.of(held).filter(h -> by == RecordingId.Part.SUBJECT),
                    () ->
                        ValidationSplit.of(this)
                            .divide(
                                trials,
                                trial -> by.of(trial.place()).equals(held),
                                SplitUnit.TRIAL,
                                seed)))
        .toList();
  }
}
