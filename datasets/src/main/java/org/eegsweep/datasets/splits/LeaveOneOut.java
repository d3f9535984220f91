package org.eegsweep.datasets.splits;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.Labels;
import org.eegsweep.datasets.Place;
import org.eegsweep.datasets.TrialInfo;

/** Tests on each run, session or subject in turn, and trains on the others. */
public record LeaveOneOut(
    Place.Part by,
    Optional<Value> validation,
    @Default("false") boolean pooled,
    @Default("0") long seed,
    @Default("false") boolean allowLeakage)
    implements Split {
  public LeaveOneOut {
    validation.ifPresent(Validation::of);
  }

  @Override
  public boolean acrossSubjects() {
    return pooled || by == Place.Part.SUBJECT;
  }

  @Override
  public List<Holdout> holdouts(List<TrialInfo> trials) {
    // What always validates is never tested.
    Predicate<TrialInfo> reserved = Validation.of(this).reserved();
    return Labels.sorted(trials.stream().filter(reserved.negate()).map(t -> by.of(t.place())))
        .stream()
        .map(
            held ->
                new Holdout(
                    held,
                    Optional.of(held).filter(h -> by == Place.Part.SUBJECT),
                    () ->
                        Validation.of(this)
                            .divide(
                                trials,
                                trial -> by.of(trial.place()).equals(held),
                                Unit.TRIAL,
                                seed)))
        .toList();
  }
}
