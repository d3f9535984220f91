package org.eegsweep.datasets.splits;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Named;
import org.eegsweep.core.settings.Range;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * A chronological split: trains on the earliest data, validates on the next, and tests on the
 * latest.
 *
 * @param by {@code window} divides each trial; a larger unit divides each subject's data. The
 *     default is {@code window} for sliding windows or with {@code at}, unless there is a {@code
 *     gap}, and otherwise {@code trial}.
 * @param test the final fraction to test on, 0.2 by default unless {@code at} is given
 * @param at the sample indices in each trial at which the validation part, if any, and then the
 *     test part begin
 * @param gap in seconds: a trial is left out if a trial of a later part follows it sooner than this
 */
@Named("time")
public record TimeSplit(
    Optional<SplitUnit> by,
    @Range(above = 0, below = 1) Optional<Double> test,
    @Range(min = 1) Optional<List<Integer>> at,
    @Range(above = 0) Optional<Double> gap,
    Optional<Value> validation,
    @Default("false") boolean pooled,
    @Default("0") long seed,
    @Default("false") boolean allowLeakage)
    implements Split {
  /** The indices at which the validation and test parts begin. */
  private record Bounds(int validation, int test) {}

  public TimeSplit {
    validation.ifPresent(ValidationSplit::of);
    if (by.equals(Optional.of(SplitUnit.SUBJECT))) {
      throw new BadInput("Cannot order subjects in time. Use window, trial, run or session.")
          .about("by");
    }
    if (gap.isPresent() && (at.isPresent() || by.equals(Optional.of(SplitUnit.WINDOW)))) {
      throw new BadInput(
              "Cannot use gap with at or by: window: it separates whole trials. Remove one.")
          .about("gap");
    }
    if (at.filter(a -> a.size() != 1 && (a.size() != 2 || a.get(0) >= a.get(1))).isPresent()) {
      throw new BadInput(
              "Cannot divide trials at %s. Give one sample, or two in order, such as [5000, 6000]."
                  .formatted(at.orElseThrow()))
          .about("at");
    }
    if (at.isPresent()
        && (test.isPresent()
            || validation.isPresent()
            || by.orElse(SplitUnit.WINDOW) != SplitUnit.WINDOW)) {
      throw new BadInput(
              "Cannot use at with test, validation or by: it sets all parts of each trial. Remove one.")
          .about("at");
    }
  }

  @Override
  public boolean acrossSubjects() {
    return pooled;
  }

  @Override
  public boolean validates() {
    return at.map(samples -> samples.size() == 2).orElseGet(Split.super::validates);
  }

  @Override
  public List<Holdout> holdouts(List<TrialInfo> trials) {
    return List.of(new Holdout("1", Optional.empty(), () -> divide(trials)));
  }

  private Sides<TrialInfo> divide(List<TrialInfo> trials) {
    boolean windowed = trials.stream().anyMatch(info -> info.position() > 0);
    SplitUnit unit =
        by.orElse(
            (windowed && gap.isEmpty()) || at.isPresent() ? SplitUnit.WINDOW : SplitUnit.TRIAL);
    Predicate<TrialInfo> reserved = ValidationSplit.of(this).reserved();
    List<TrialInfo> free = trials.stream().filter(reserved.negate()).toList();
    Sides<TrialInfo> sides =
        new Sides<>(
            new ArrayList<>(),
            new ArrayList<>(trials.stream().filter(reserved).toList()),
            new ArrayList<>());
    if (unit != SplitUnit.WINDOW) {
      SplitUnit.SUBJECT.groups(free).forEach(subject -> units(unit.groups(subject), sides));
      gap.ifPresent(
          seconds -> {
            leaveGap(
                sides.train(),
                Stream.concat(sides.validation().stream(), sides.test().stream()),
                seconds);
            leaveGap(sides.validation(), sides.test().stream(), seconds);
          });
    } else if (windowed) {
      SplitUnit.TRIAL.groups(free).forEach(trial -> windows(trial, sides));
    } else {
      free.forEach(trial -> spans(trial, sides));
    }
    return sides;
  }

  private static void leaveGap(List<TrialInfo> earlier, Stream<TrialInfo> later, double seconds) {
    Map<RecordingId, Double> first =
        later.collect(Collectors.toMap(TrialInfo::place, TrialInfo::onset, Math::min));
    earlier.removeIf(
        info ->
            first.getOrDefault(info.place(), Double.POSITIVE_INFINITY) - info.onset()
                < seconds - 1e-9);
  }

  private void units(List<List<TrialInfo>> units, Sides<TrialInfo> sides) {
    Bounds bounds = shares(units.size());
    units.subList(0, bounds.validation()).forEach(sides.train()::addAll);
    units.subList(bounds.validation(), bounds.test()).forEach(sides.validation()::addAll);
    units.subList(bounds.test(), units.size()).forEach(sides.test()::addAll);
  }

  /** Partitions one trial's windows. A window that straddles a boundary is left out. */
  private void windows(List<TrialInfo> trial, Sides<TrialInfo> sides) {
    Bounds first = shares(trial.size());
    IntUnaryOperator start = i -> i < trial.size() ? trial.get(i).offset() : Integer.MAX_VALUE;
    Bounds bounds =
        given()
            .orElse(
                new Bounds(start.applyAsInt(first.validation()), start.applyAsInt(first.test())));
    for (TrialInfo window : trial) {
      if (window.end() <= bounds.validation()) {
        sides.train().add(window);
      } else if (window.offset() >= bounds.test()) {
        sides.test().add(window);
      } else if (window.offset() >= bounds.validation() && window.end() <= bounds.test()) {
        sides.validation().add(window);
      }
    }
  }

  private void spans(TrialInfo trial, Sides<TrialInfo> sides) {
    Bounds bounds = given().orElse(shares(trial.samples()));
    int[] edges = {0, bounds.validation(), bounds.test(), trial.samples()};
    for (int side = 0; side < 3; side++) {
      int to = Math.min(edges[side + 1], trial.samples());
      if (edges[side] < to) {
        sides.all().get(side).add(trial.span(edges[side], to));
      }
    }
  }

  private Optional<Bounds> given() {
    return at.map(samples -> new Bounds(samples.get(0), samples.get(samples.size() - 1)));
  }

  /**
   * The boundaries for {@code count} items. As in the other splits, the validation fraction is
   * relative to the items that are not tested.
   */
  private Bounds shares(int count) {
    int rest = count - last(test.orElse(0.2), count);
    return new Bounds(rest - last(ValidationSplit.of(this).fraction(), rest), rest);
  }

  /**
   * The size of a trailing part: at least one item if the fraction is positive, provided that one
   * is left for training.
   */
  private static int last(double fraction, int count) {
    return fraction == 0 ? 0 : (int) Math.min(count - 1, Math.max(1, Math.round(fraction * count)));
  }
}
