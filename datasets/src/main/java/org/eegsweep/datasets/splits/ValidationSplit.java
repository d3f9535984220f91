package org.eegsweep.datasets.splits;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Range;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * Selects the validation set from the non-test trials, as a fraction or by a {@link TrialSelector}.
 */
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
   * Selects the validation examples. A fraction is stratified by class, and keeps the windows of a
   * trial together unless the split itself is by window.
   */
  Predicate<TrialInfo> pick(List<TrialInfo> ordered, SplitUnit by, long seed) {
    if (fraction == 0) {
      return reserved();
    }
    SplitUnit unit = by == SplitUnit.WINDOW ? by : SplitUnit.TRIAL;
    return SplitUnit.draw(unit.strata(ordered, seed, "validation"), fraction)::contains;
  }

  /** Partitions the examples, drawing the validation set from those that are not tested. */
  Sides<TrialInfo> divide(
      List<TrialInfo> ordered, Predicate<TrialInfo> tests, SplitUnit by, long seed) {
    return Sides.of(
        ordered, pick(ordered.stream().filter(tests.negate()).toList(), by, seed), tests);
  }
}
