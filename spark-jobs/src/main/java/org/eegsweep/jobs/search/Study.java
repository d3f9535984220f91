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
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.spec.SettingChange;

/**
 * The trials of one outer fold. Ignores the scores of other outer folds, to prevent test leakage.
 */
final class Study {
  /**
   * The number of consecutive duplicate or invalid draws after which the space counts as exhausted.
   */
  private static final int MOST_DRAWS = 20_000;

  /**
   * After this many consecutive misses, tpe has no new points near its best trials, so the draws
   * become uniform.
   */
  private static final int GUIDED_DRAWS = 8;

  private final OuterFold outer;
  private final SearchSpace space;
  private final Sampler sampler;
  private final Comparator<ValidationScore> order;
  private final Set<List<String>> points = new HashSet<>();
  private final Set<List<String>> configurations = new HashSet<>();

  /** The trials that have not been pruned, with their scores at the latest stop. */
  private final Map<SearchTrial, Supplier<ValidationScore>> scores = new LinkedHashMap<>();

  private List<SearchTrial> pending = new ArrayList<>();
  private int draws;
  private int trials;
  private boolean usedUp;

  Study(OuterFold outer, SearchSpace space, Sampler sampler, Comparator<ValidationScore> order) {
    this.outer = outer;
    this.space = space;
    this.sampler = sampler;
    this.order = order;
  }

  OuterFold outer() {
    return outer;
  }

  /** The trials that wait for a score. */
  List<SearchTrial> pending() {
    return List.copyOf(pending);
  }

  /** Proposes trials until there have been {@code total}, or the space is exhausted. */
  void propose(int total) {
    List<double[]> ranked = ranked().stream().map(SearchTrial::place).toList();
    for (int misses = 0; trials < total && !usedUp; usedUp = misses == MOST_DRAWS) {
      List<double[]> known = misses < GUIDED_DRAWS ? ranked : List.of();
      double[] place =
          sampler.draw(draws++, known, pending.stream().map(SearchTrial::place).toList());
      List<SettingChange> point = space.point(place);
      Optional<PlannedVariant> row = fresh(point);
      row.ifPresent(found -> pending.add(new SearchTrial(++trials, place, point, found)));
      misses = row.isPresent() ? 0 : misses + 1;
    }
  }

  /** Promotes the best 1/{@code factor} of the trials to the next stop, and prunes the rest. */
  void promote(int factor) {
    pending = new ArrayList<>(sound().limit((scores.size() + factor - 1) / factor).toList());
    scores.clear();
  }

  /**
   * Records a trial's score as a supplier, since a later trial may shrink the shared validation set
   * and so change the score.
   */
  void score(SearchTrial trial, Supplier<ValidationScore> score) {
    pending.remove(trial);
    scores.put(trial, score);
  }

  /** The best trial; empty if all trials have failed. */
  Optional<SearchTrial> best() {
    return sound().findFirst();
  }

  private Stream<SearchTrial> sound() {
    return ranked().stream()
        .filter(trial -> !Objects.requireNonNull(scores.get(trial)).get().failed());
  }

  private List<SearchTrial> ranked() {
    return scores.entrySet().stream()
        .sorted(
            Map.Entry.<SearchTrial, Supplier<ValidationScore>>comparingByValue(
                    Comparator.comparing(Supplier::get, order))
                .thenComparing(e -> e.getKey().number()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * Plans the variant at a point; empty if an equal configuration was tried before, or the values
   * are incompatible.
   */
  private Optional<PlannedVariant> fresh(List<SettingChange> point) {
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
