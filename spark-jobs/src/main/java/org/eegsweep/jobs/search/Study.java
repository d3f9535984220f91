package org.eegsweep.jobs.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.plan.Row;
import org.eegsweep.jobs.spec.Change;

/**
 * The trials of one outer fold. Ignores the scores of other outer folds, to prevent test leakage.
 */
final class Study {
  /** Draws in a row that are repeats or do not work, before the space counts as used up. */
  private static final int MOST_DRAWS = 20_000;

  /** By then tpe has nothing new near its best, and the draws are uniform. */
  private static final int GUIDED_DRAWS = 8;

  private final Outer outer;
  private final Space space;
  private final Sampler sampler;
  private final Comparator<Score> order;
  private final Set<List<String>> points = new HashSet<>();
  private final Set<List<String>> configurations = new HashSet<>();

  /** Those that are still in the race, with the score of the last stop. */
  private final Map<Trial, Supplier<Score>> scores = new LinkedHashMap<>();

  private List<Trial> pending = new ArrayList<>();
  private int draws;
  private int trials;
  private boolean usedUp;

  Study(Outer outer, Space space, Sampler sampler, Comparator<Score> order) {
    this.outer = outer;
    this.space = space;
    this.sampler = sampler;
    this.order = order;
  }

  Outer outer() {
    return outer;
  }

  /** The trials that wait for a score. */
  List<Trial> pending() {
    return List.copyOf(pending);
  }

  /** Adds new trials until there have been so many, or none is left. */
  void propose(int total) {
    List<double[]> ranked = ranked().stream().map(Trial::place).toList();
    for (int misses = 0; trials < total && !usedUp; usedUp = misses == MOST_DRAWS) {
      List<double[]> known = misses < GUIDED_DRAWS ? ranked : List.of();
      double[] place = sampler.draw(draws++, known, pending.stream().map(Trial::place).toList());
      List<Change> point = space.point(place);
      Optional<Row> row = fresh(point);
      row.ifPresent(found -> pending.add(new Trial(++trials, place, point, found)));
      misses = row.isPresent() ? 0 : misses + 1;
    }
  }

  /** Sends the best part of the trials on to the next stop, and drops the rest. */
  void promote(int factor) {
    pending = new ArrayList<>(sound().limit((scores.size() + factor - 1) / factor).toList());
    scores.clear();
  }

  /** The score is asked for anew each time, since a later trial may change it. */
  void score(Trial trial, Supplier<Score> score) {
    pending.remove(trial);
    scores.put(trial, score);
  }

  /** Empty if all have failed. */
  Optional<Trial> best() {
    return sound().findFirst();
  }

  private Stream<Trial> sound() {
    return ranked().stream()
        .filter(trial -> !Objects.requireNonNull(scores.get(trial)).get().failed());
  }

  private List<Trial> ranked() {
    return scores.entrySet().stream()
        .sorted(
            Map.Entry.<Trial, Supplier<Score>>comparingByValue(
                    Comparator.comparing(Supplier::get, order))
                .thenComparing(e -> e.getKey().number()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Empty if the point was tried before, in any spelling, or its values do not go together. */
  private Optional<Row> fresh(List<Change> point) {
    try {
      return Optional.of(point)
          .filter(
              changes -> points.add(changes.stream().map(change -> change.value().json()).toList()))
          .map(space::row)
          .filter(row -> configurations.add(row.identity()));
    } catch (BadInput unfit) {
      return Optional.empty();
    }
  }
}
