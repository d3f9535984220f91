package org.eegsweep.datasets.splits;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Named;
import org.eegsweep.core.settings.Range;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * Stratified k-fold cross-validation: distributes the units over the folds class by class, and
 * tests on each fold in turn.
 *
 * @param validationFirst whether to set aside one validation set, shared by all folds, before the
 *     folds are formed
 */
@Named("k-fold")
public record KFold(
    @Default("5") @Range(min = 2, max = 10_000) int folds,
    @Default("trial") SplitUnit by,
    Optional<Value> validation,
    @Default("false") boolean validationFirst,
    @Default("false") boolean pooled,
    @Default("0") long seed,
    @Default("false") boolean allowLeakage)
    implements Split {
  public KFold {
    validation.ifPresent(ValidationSplit::of);
  }

  @Override
  public boolean acrossSubjects() {
    return pooled || by == SplitUnit.SUBJECT;
  }

  @Override
  public List<Holdout> holdouts(List<TrialInfo> trials) {
    ValidationSplit validating = ValidationSplit.of(this);
    Predicate<TrialInfo> aside =
        validationFirst ? validating.pick(trials, by, seed) : validating.reserved();
    List<List<TrialInfo>> units =
        by.strata(trials.stream().filter(aside.negate()).toList(), seed, "folds").stream()
            .flatMap(List::stream)
            .toList();
    if (units.size() < folds) {
      throw new BadInput(
              "Cannot make %s folds of %s by %s: there are only %s. Use fewer folds, or more data."
                  .formatted(
                      folds,
                      acrossSubjects() ? "the data" : "subject " + trials.get(0).place().subject(),
                      by.text(),
                      units.size()))
          .about("folds");
    }
    List<Holdout> holdouts = new ArrayList<>();
    for (int fold = 0; fold < folds; fold++) {
      Set<TrialInfo> tested = new HashSet<>();
      for (int i = fold; i < units.size(); i += folds) {
        tested.addAll(units.get(i));
      }
      holdouts.add(
          new Holdout(
              String.valueOf(fold + 1),
              by.label(tested),
              () ->
                  validationFirst
                      ? Sides.of(trials, aside, tested::contains)
                      : validating.divide(trials, tested::contains, by, seed)));
    }
    return holdouts;
  }
}
