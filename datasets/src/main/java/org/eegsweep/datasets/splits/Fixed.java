package org.eegsweep.datasets.splits;

import java.util.List;
import java.util.Optional;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.trials.TrialInfo;

/** Tests on the trials that {@code test} picks, and trains on the rest. */
public record Fixed(
    TrialSelector test,
    Optional<Value> validation,
    @Default("false") boolean pooled,
    @Default("0") long seed,
    @Default("false") boolean allowLeakage)
    implements Split {
  public Fixed {
    validation.ifPresent(ValidationSplit::of);
  }

  @Override
  public boolean acrossSubjects() {
    return pooled || test.subject().isPresent();
  }

  @Override
  public List<Holdout> holdouts(List<TrialInfo> trials) {
    Optional<String> subject =
        test.subject().map(all -> String.join("+", Labels.sorted(all.stream().map(Labels::of))));
    return List.of(
        new Holdout(
            "1",
            subject,
            () ->
                ValidationSplit.of(this).divide(trials, test.predicate(), SplitUnit.TRIAL, seed)));
  }
}
