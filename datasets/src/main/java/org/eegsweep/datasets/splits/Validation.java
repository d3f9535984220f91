package org.eegsweep.datasets.splits;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.eegsweep.core.settings.Bound;
import org.eegsweep.core.settings.Range;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.TrialInfo;

/** Which of the trials that are not tested validate: a fraction of them, or those picked. */
record Validation(double fraction, Optional<Selector> selector) {
  private record Share(@Range(min = 0, below = 1) double validation) {}

  static Validation of(Split split) {
    return split.validation().map(Validation::of).orElse(new Validation(0, Optional.empty()));
  }

  static Validation of(Value written) {
    if (written instanceof Value.Section) {
      Selector selector = Bound.of(written, Selector.class, "split.validation").value();
      return new Validation(0, Optional.of(selector));
    }
    Value section = new Value.Section(Map.of("validation", written), written.origin());
    return new Validation(
        Bound.of(section, Share.class, "split").value().validation(), Optional.empty());
  }

  boolean wanted() {
    return fraction > 0 || selector.isPresent();
  }

  Predicate<TrialInfo> reserved() {
    return selector.map(Selector::predicate).orElse(trial -> false);
  }

  /**
   * A fraction is drawn from each class alike. It takes the windows of a trial together, unless the
   * split itself is by window.
   */
  Predicate<TrialInfo> pick(List<TrialInfo> ordered, Unit by, long seed) {
    if (fraction == 0) {
      return reserved();
    }
    Unit unit = by == Unit.WINDOW ? by : Unit.TRIAL;
    return Unit.draw(unit.strata(ordered, seed, "validation"), fraction)::contains;
  }

  /** Takes the validation part from what is not tested. */
  Sides<TrialInfo> divide(List<TrialInfo> ordered, Predicate<TrialInfo> tests, Unit by, long seed) {
    return Sides.of(
        ordered, pick(ordered.stream().filter(tests.negate()).toList(), by, seed), tests);
  }
}
