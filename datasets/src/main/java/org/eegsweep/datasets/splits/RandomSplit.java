package org.eegsweep.datasets.splits;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eegsweep.core.Draws;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Named;
import org.eegsweep.core.settings.Range;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * Tests on a random fraction of the units, drawn proportionally from each class if {@code
 * stratified}.
 */
@Named("random")
public record RandomSplit(
    @Default("0.2") @Range(above = 0, below = 1) double test,
    @Default("trial") SplitUnit by,
    @Default("true") boolean stratified,
    Optional<Value> validation,
    @Default("false") boolean pooled,
    @Default("0") long seed,
    @Default("false") boolean allowLeakage)
    implements Split {
  public RandomSplit {
    validation.ifPresent(ValidationSplit::of);
  }

  @Override
  public boolean acrossSubjects() {
    return pooled || by == SplitUnit.SUBJECT;
  }

  @Override
  public List<Holdout> holdouts(List<TrialInfo> trials) {
    ValidationSplit validating = ValidationSplit.of(this);
    List<TrialInfo> free = trials.stream().filter(validating.reserved().negate()).toList();
    Set<TrialInfo> tested =
        SplitUnit.draw(
            stratified
                ? by.strata(free, seed, "test")
                : List.of(SplitUnit.shuffled(by.groups(free), Draws.of(seed, "test"))),
            test);
    return List.of(
        new Holdout(
            "1", by.label(tested), () -> validating.divide(trials, tested::contains, by, seed)));
  }
}
