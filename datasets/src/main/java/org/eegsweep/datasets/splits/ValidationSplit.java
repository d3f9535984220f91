package org.eegsweep.datasets.splits;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Range;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.trials.TrialInfo;

/** Which of the trials that are not tested validate: a fraction of them, or those picked. */
record ValidationSplit(double fraction, Optional<TrialSelector> selector) {
  private record Share(@Range(min = 0, below = 1) double validation) {}

  static ValidationSplit of(Split split) {
    return split
        .validation()
        .map(ValidationSplit::of)
        .orElse(new ValidationSplit(0, Optional.empty()));
  }

  static ValidationSplit of(Value written) {
    if (written instanceof Value.Section) {
      TrialSelector selector =
          BoundSection.of(written, TrialSelector.class, "split.validation").value();
      return new ValidationSplit(0, Optional.of(selector));
    }
    Value section = new Value.Section(Map.of("validation", written), written.origin());
    return new ValidationSplit(
        BoundSection.of(section, Share.class, "split").value().validation(), Optional.empty());
  }

  boolean wanted() {
    return fraction > 0 || selector.isPresent();
  }

  Predicate<TrialInfo> reserved() {
    return selector.map(TrialSelector::predicate).orElse(trial -> false);
  }

  /**
   * A fraction is drawn from each class alike. It takes the windows of a trial together, unless the
   * split itself is by window.
   */
  Predicate<TrialInfo> pick(List<TrialInfo> ordered, SplitUnit by, long seed) {
    if (fraction == 0) {
      return reserved();
    }
    SplitUnit unit = by == SplitUnit.WINDOW ? by : SplitUnit.TRIAL;
    return SplitUnit.draw(unit.strata(ordered, seed, "validation"), fraction)::contains;
  }

  /** Takes the validation part from what is not tested. */
  Sides<TrialInfo> divide(
      List<TrialInfo> ordered, Predicate<TrialInfo> tests, SplitUnit by, long seed) {
    return Sides.of(
        ordered, pick(ordered.stream().filter(tests.negate()).toList(), by, seed), tests);
  }
}
