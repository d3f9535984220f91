package org.eegsweep.jobs.spec;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.core.settings.Value;
import org.eegsweep.training.loop.Monitor;

/**
 * The {@code search:} section of a spec.
 *
 * @param space for each setting's path, a list of values or an {@link Interval}
 * @param metric the validation score that ranks the trials
 * @param parallel how many trials tpe proposes per batch, before it sees new scores. This is a
 *     setting rather than the number of cores, so that a search gives the same result on any
 *     cluster.
 */
public record SearchSpec(
    @Default("random") Type type,
    @Range(min = 1, max = 10_000) int trials,
    Map<String, Value> space,
    Optional<Halving> halving,
    @Default("accuracy") Monitor metric,
    @Default("0") long seed,
    @Default("2") @Range(min = 1) int parallel) {
  static final String KEY = "search";

  /**
   * Settings that cannot be searched: trials would hold out different data, and could train on each
   * other's held-out data.
   */
  private static final Pattern FIXED =
      Pattern.compile(
          "(split|seeds|data\\.(dataset|path|pattern|subjects|sessions|runs|events))(\\..*)?|data");

  /** How trials are proposed. */
  public enum Type {
    RANDOM,
    SOBOL,
    TPE
  }

  /**
   * Successive halving: all trials train for {@code minEpochs}, then the best 1/{@code factor} of
   * them train for {@code factor} times as long, and so on.
   */
  public record Halving(
      @Default("3") @Range(min = 2, max = 1000) int factor,
      @Default("10") @Range(min = 1) int minEpochs) {}

  /** The numbers from {@code min} to {@code max}, both included. */
  public record Interval(
      double min,
      double max,
      @Default("false") boolean log,
      @Range(above = 0) Optional<Double> step) {
    public Interval {
      if (min >= max) {
        throw new BadInput(
            "Cannot search from a min that is not below the max. Swap them, or give a list of one value.");
      } else if (log && min <= 0) {
        throw new BadInput("Cannot search on a log scale from 0 or less. Raise min, or remove log.")
            .about("min");
      }
    }
  }

  /**
   * Returns each searched setting with its list or interval, sorted by path so that the order in
   * the spec does not matter.
   */
  public List<SettingChange> axes() {
    return space.entrySet().stream()
        .flatMap(entry -> leaves(SettingChange.of(entry.getKey(), entry.getValue())))
        .sorted(Comparator.comparing(SettingChange::dotted))
        .toList();
  }

  /**
   * Reads the {@code search:} section. Settings that {@code --set} fixes are removed from the
   * space.
   */
  static SearchSpec of(Value section, List<List<String>> fixed) {
    SearchSpec written = BoundSection.of(section, SearchSpec.class, KEY).value();
    SpecValues.checkNames(written.axes(), Spec.SETTINGS, " in search.space");
    Map<String, Value> space = new LinkedHashMap<>();
    for (SettingChange axis : written.axes()) {
      if (FIXED.matcher(axis.dotted()).matches()) {
        throw new BadInput(
                "Cannot search over %s: all trials must hold out the same data. Set it outside the search."
                    .formatted(axis.dotted()))
            .at(axis.value().origin());
      } else if (space.put(axis.dotted(), axis.value()) != null) {
        throw new BadInput("Cannot search " + axis.dotted() + " twice. Keep one.")
            .at(axis.value().origin());
      }
    }
    fixed.forEach(path -> space.remove(String.join(".", path)));
    if (space.isEmpty()) {
      throw new BadInput(
              "Cannot search an empty space. Add a setting that --set does not fix, as in training.batch: [32, 64].")
          .at(section.origin());
    }
    return new SearchSpec(
        written.type,
        written.trials,
        space,
        written.halving,
        written.metric,
        written.seed,
        written.parallel);
  }

  private static Stream<SettingChange> leaves(SettingChange change) {
    return change.value() instanceof Value.Section section
            && !section.entries().isEmpty()
            && Stream.of("min", "max", "log").noneMatch(section.entries()::containsKey)
            && section.entries().values().stream().noneMatch(Value.Scalar.class::isInstance)
        ? SettingChange.allOf(section).stream().flatMap(inner -> leaves(inner.under(change.path())))
        : Stream.of(change);
  }
}
