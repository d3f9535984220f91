package org.eegsweep.jobs.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Draws;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Value;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.plan.SplitPoints;
import org.eegsweep.jobs.spec.SearchSpec;
import org.eegsweep.jobs.spec.SettingChange;
import org.eegsweep.jobs.spec.SpecValues;
import org.eegsweep.jobs.spec.Variant;

/**
 * The configurations that a search may try: the baseline, with a value for each of some settings.
 */
final class SearchSpace {
  /** The number of random points to try before a value is judged invalid in every combination. */
  private static final int PROBES = 24;

  private final Variant baseline;
  private final Planner planner;
  private final PlannedVariant first;
  private final SplitPoints points = new SplitPoints();
  private final List<SettingChange> axes;
  private final List<Dimension> dimensions = new ArrayList<>();

  /** Refuses a listed value, or an end of an interval, that gives no working configuration. */
  SearchSpace(SearchSpec search, Variant baseline, Planner planner) {
    this.baseline = baseline;
    this.planner = planner;
    this.axes = search.axes();
    this.first = planner.row(baseline, points);
    axes.forEach(axis -> dimensions.add(dimension(axis)));
    for (int i = 0; i < axes.size(); i++) {
      for (Value value : dimensions.get(i).extremes()) {
        Optional<BadInput> refusal = refusal(i, value);
        if (refusal.isPresent()) {
          throw new BadInput(
              "%s (In the search, with %s at %s.)"
                  .formatted(
                      refusal.get().getMessage(), axes.get(i).dotted(), SpecValues.text(value)));
        }
      }
      // A setting that rejects fractions is searched over integers.
      if (dimensions.get(i) instanceof Dimension.Numbers numbers && isWhole(numbers.interval())) {
        SearchSpec.Interval range = numbers.interval();
        if (refusal(i, new Value.Scalar(String.valueOf(range.min() + 0.5), numbers.origin()))
            .isPresent()) {
          dimensions.set(
              i,
              new Dimension.Numbers(
                  new SearchSpec.Interval(range.min(), range.max(), range.log(), Optional.of(1.0)),
                  numbers.origin()));
        }
      }
    }
  }

  List<String> paths() {
    return axes.stream().map(SettingChange::dotted).toList();
  }

  /** For each dimension, the number of its choices, or 0 if its values are numbers. */
  int[] choices() {
    return dimensions.stream()
        .mapToInt(d -> d instanceof Dimension.Choice c ? c.values().size() : 0)
        .toArray();
  }

  /** The paths that are sampled on a log scale. */
  List<String> logarithmic() {
    return IntStream.range(0, axes.size())
        .filter(i -> dimensions.get(i) instanceof Dimension.Numbers n && n.interval().log())
        .mapToObj(i -> axes.get(i).dotted())
        .toList();
  }

  /** The settings at a point in the unit cube. */
  List<SettingChange> point(double[] place) {
    return IntStream.range(0, axes.size())
        .mapToObj(i -> new SettingChange(axes.get(i).path(), dimensions.get(i).at(place[i])))
        .toList();
  }

  /** Plans the variant at a point. Throws {@link BadInput} if the values are incompatible. */
  PlannedVariant row(List<SettingChange> point) {
    PlannedVariant row = planner.row(baseline.with(point), points);
    HoldoutCheck.requireSame(first, row);
    return row;
  }

  private Optional<BadInput> refusal(int axis, Value value) {
    Sampler probes = new Sampler.Uniform(axes.size(), 0);
    Optional<BadInput> first = Optional.empty();
    for (int probe = 0; probe < PROBES; probe++) {
      List<SettingChange> point = new ArrayList<>(point(probes.draw(probe, List.of(), List.of())));
      for (int i = 0; i < axes.size(); i++) {
        // Use only the bounds, since it may not be known yet whether a setting accepts fractions.
        if (dimensions.get(i) instanceof Dimension.Numbers numbers) {
          point.set(
              i,
              new SettingChange(
                  axes.get(i).path(),
                  numbers.extremes().get(probe == 0 ? 0 : Draws.of(probe, "end", i).below(2))));
        }
      }
      point.set(axis, new SettingChange(axes.get(axis).path(), value));
      try {
        row(point);
        return Optional.empty();
      } catch (BadInput e) {
        first = Optional.of(first.orElse(e));
      }
    }
    return first;
  }

  private static boolean isWhole(SearchSpec.Interval interval) {
    return interval.step().isEmpty() && interval.min() % 1 == 0 && interval.max() % 1 == 0;
  }

  private static Dimension dimension(SettingChange axis) {
    Value value = axis.value();
    if (value instanceof Value.Section) {
      return new Dimension.Numbers(
          BoundSection.of(value, SearchSpec.Interval.class, "search.space." + axis.dotted())
              .value(),
          value.origin());
    }
    List<Value> values = value instanceof Value.Items list ? list.items() : List.of(value);
    if (values.isEmpty() || value instanceof Value.Empty) {
      throw new BadInput(
              "Cannot search %s over nothing. List its values, or give {min, max}."
                  .formatted(axis.dotted()))
          .at(value.origin());
    }
    return new Dimension.Choice(values);
  }
}
