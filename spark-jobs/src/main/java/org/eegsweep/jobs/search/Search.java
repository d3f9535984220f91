package org.eegsweep.jobs.search;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.plan.TrainingStage;
import org.eegsweep.jobs.spec.SearchSpec;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.training.loop.Epoch;

/**
 * A hyperparameter search, as a function of its cells' results. No search state is stored: every
 * command replays the search from the start, and finds the completed cells in the workspace.
 */
public final class Search {
  /** Returns the results of a plan's cells. An implementation may train the pending cells first. */
  public interface Judge {
    CellIndex settle(Plan plan) throws IOException;
  }

  /** Obtains and holds the validation scores for one replay of the search. */
  private interface Scoring {
    /** Returns {@link SearchState.Progress#ENDED} if all of these variants have their scores. */
    SearchState.Progress settle(List<PlannedVariant> rows) throws IOException;

    ValidationScore of(PlannedVariant row, OuterFold outer);

    /** See {@link SearchState#sharedScores}. */
    Map<String, ValidationScore> sharedScores();
  }

  /** Scores from a judge's results. */
  private final class Judged implements Scoring {
    private final Judge judge;
    private final ValidationScores scores = new ValidationScores(spec.metric());
    private List<PlannedVariant> toRescore = List.of();

    Judged(Judge judge) {
      this.judge = judge;
    }

    @Override
    public SearchState.Progress settle(List<PlannedVariant> rows) throws IOException {
      CellIndex cellIndex = judge.settle(start.with(rows, start.swept()));
      if (!cellIndex.pending().isEmpty()) {
        return SearchState.Progress.WAITING;
      } else if (cellIndex.failed().stream()
          .anyMatch(line -> cellIndex.result(line).orElseThrow().lackedMemory())) {
        return SearchState.Progress.OUT_OF_MEMORY;
      }
      toRescore =
          scores.add(cellIndex, rows).stream()
              .map(row -> row.part(row.name(), row.folds(), row.stage().rescored()))
              .toList();
      return toRescore.isEmpty() ? SearchState.Progress.ENDED : SearchState.Progress.WAITING;
    }

    @Override
    public ValidationScore of(PlannedVariant row, OuterFold outer) {
      return scores.of(row, outer);
    }

    @Override
    public Map<String, ValidationScore> sharedScores() {
      return scores.narrowed();
    }
  }

  /** Gives every trial the same score. */
  private record Imagined() implements Scoring {
    @Override
    public SearchState.Progress settle(List<PlannedVariant> rows) {
      return SearchState.Progress.ENDED;
    }

    @Override
    public ValidationScore of(PlannedVariant row, OuterFold outer) {
      return new ValidationScore(Map.of(Epoch.VALIDATION_LOSS, 0.0));
    }

    @Override
    public Map<String, ValidationScore> sharedScores() {
      return Map.of();
    }
  }

  private final SearchSpec spec;
  private final Plan start;
  private final SearchSpace space;

  /** {@code plan} is the plan of the spec as written, which has only the baseline. */
  public Search(Spec written, Plan plan, Planner planner) {
    this.spec = written.search().orElseThrow();
    PlannedVariant baseline = plan.rows().get(0);
    if (baseline.folds().stream().anyMatch(fold -> fold.validation() == 0)) {
      throw new BadInput(
              "Cannot search without validation data: a choice made on the test data would flatter its score. Add a part to the split, such as validation: 0.25.")
          .at(written.variants().get(0).section("split").origin());
    }
    Spec.checkSize(BigInteger.valueOf(baseline.size() * spec.trials()), "cells", written.origin());
    this.space = new SearchSpace(spec, written.variants().get(0), planner);
    this.start =
        plan.with(
            plan.rows(),
            Stream.concat(plan.swept().stream(), space.paths().stream()).distinct().toList());
  }

  public SearchSpec spec() {
    return spec;
  }

  public List<String> paths() {
    return space.paths();
  }

  boolean isRange(int axis) {
    return space.choices()[axis] == 0;
  }

  List<String> logarithmic() {
    return space.logarithmic();
  }

  /** Replays the search until it ends, or needs a result that the judge does not have. */
  public SearchState follow(Judge judge) throws IOException {
    Set<String> rescored = new HashSet<>();
    while (true) {
      Judged scoring = new Judged(judge);
      SearchState searchState = walk(spec.type(), scoring);
      if (scoring.toRescore.isEmpty()) {
        return searchState;
      }
      CellIndex again = judge.settle(start.with(scoring.toRescore, start.swept()));
      if (!again.pending().isEmpty()
          || !rescored.addAll(again.distinct().stream().map(CellIndex.Entry::id).toList())) {
        List<PlannedVariant> rows =
            Stream.concat(searchState.plan().rows().stream(), scoring.toRescore.stream()).toList();
        return new SearchState(
            start.with(rows, start.swept()),
            searchState.stops(),
            Map.of(),
            Map.of(),
            SearchState.Progress.WAITING);
      }
    }
  }

  /**
   * Returns a plan of the size that the search will have, using dummy scores to pick the survivors.
   */
  public Plan foresee() throws IOException {
    SearchSpec.Type type =
        spec.type() == SearchSpec.Type.TPE ? SearchSpec.Type.RANDOM : spec.type();
    return walk(type, new Imagined()).plan();
  }

  private SearchState walk(SearchSpec.Type type, Scoring scoring) throws IOException {
    Sampler sampler =
        switch (type) {
          case RANDOM -> new Sampler.Uniform(paths().size(), spec.seed());
          case SOBOL -> new Sampler.Sobol(paths().size(), spec.seed());
          case TPE -> new TpeSampler(space.choices(), spec.seed());
        };
    Walk walk =
        new Walk(
            OuterFold.allOf(start.rows().get(0).folds()).stream()
                .map(
                    outer -> new Study(outer, space, sampler, ValidationScore.order(spec.metric())))
                .toList(),
            scoring);
    // tpe learns from the first stop alone, so more trials never change the earlier ones.
    List<Integer> budgets =
        new ArrayList<>(
            List.of(spec.halving().map(SearchSpec.Halving::minEpochs).orElse(Integer.MAX_VALUE)));
    int batch =
        type == SearchSpec.Type.TPE ? Math.max(TpeSampler.STARTUP, spec.parallel()) : spec.trials();
    for (long total = 0; total < spec.trials(); batch = spec.parallel()) {
      total += batch;
      for (Study study : walk.studies) {
        study.propose((int) Math.min(total, spec.trials()));
      }
      if (!walk.round(budgets)) {
        return walk.searchState(Map.of(), budgets);
      }
    }
    int longest = walk.rows.stream().mapToInt(row -> row.recipe().epochs()).max().orElse(0);
    for (int budget = budgets.get(0); budget < longest; ) {
      int factor = spec.halving().orElseThrow().factor();
      budget *= factor;
      budgets.add(budget);
      walk.studies.forEach(study -> study.promote(factor));
      if (!walk.round(budgets)) {
        return walk.searchState(Map.of(), budgets);
      }
    }
    Map<OuterFold, SearchTrial> winners = new LinkedHashMap<>();
    walk.studies.forEach(study -> study.best().ifPresent(best -> winners.put(study.outer(), best)));
    return walk.searchState(winners, budgets);
  }

  /** The state that one replay of the search accumulates. */
  private final class Walk {
    private final List<Study> studies;
    private final Scoring scoring;
    private final List<PlannedVariant> rows = new ArrayList<>();
    private final List<Supplier<SearchState.Stop>> stops = new ArrayList<>();
    private final Map<List<Object>, Supplier<ValidationScore>> known = new HashMap<>();
    private SearchState.Progress progress = SearchState.Progress.ENDED;

    Walk(List<Study> studies, Scoring scoring) {
      this.studies = studies;
      this.scoring = scoring;
    }

    /**
     * Advances the pending trials to the last of the epoch budgets, and returns whether all of them
     * have a score there.
     */
    boolean round(List<Integer> budgets) throws IOException {
      Map<List<Object>, List<Map.Entry<Study, SearchTrial>>> alike = new LinkedHashMap<>();
      for (Study study : studies) {
        for (SearchTrial trial : study.pending()) {
          Supplier<ValidationScore> old =
              known.get(List.of(study, trial.number(), trial.stage(budgets)));
          if (old != null) {
            study.score(trial, old); // The trial had no epochs left to train.
          } else {
            alike
                .computeIfAbsent(
                    List.of(trial.number(), trial.row().identity()), key -> new ArrayList<>())
                .add(Map.entry(study, trial));
          }
        }
      }
      List<List<Map.Entry<Study, SearchTrial>>> groups = List.copyOf(alike.values());
      List<PlannedVariant> next = groups.stream().map(group -> row(group, budgets)).toList();
      rows.addAll(next);
      progress = next.isEmpty() ? SearchState.Progress.ENDED : scoring.settle(next);
      if (progress != SearchState.Progress.ENDED) {
        return false;
      }
      int round = budgets.size() - 1;
      for (int i = 0; i < next.size(); i++) {
        PlannedVariant row = next.get(i);
        for (Map.Entry<Study, SearchTrial> each : groups.get(i)) {
          Study study = each.getKey();
          Supplier<ValidationScore> score = () -> scoring.of(row, study.outer());
          study.score(each.getValue(), score);
          known.put(List.of(study, each.getValue().number(), row.stage()), score);
          stops.add(
              () ->
                  new SearchState.Stop(
                      study.outer(), each.getValue(), round, row.stage(), score.get()));
        }
      }
      return true;
    }

    /**
     * Builds the variant that trains a trial on the outer folds that proposed it. Under tpe, outer
     * folds propose different trials once they have scores.
     */
    private PlannedVariant row(List<Map.Entry<Study, SearchTrial>> group, List<Integer> budgets) {
      SearchTrial trial = group.get(0).getValue();
      List<OuterFold> outers = group.stream().map(each -> each.getKey().outer()).toList();
      return part(trial, "trial " + trial.number(), outers, trial.stage(budgets));
    }

    SearchState searchState(Map<OuterFold, SearchTrial> winners, List<Integer> budgets) {
      Map<List<String>, List<OuterFold>> alike = new LinkedHashMap<>();
      winners.forEach(
          (outer, trial) ->
              alike.computeIfAbsent(trial.row().identity(), key -> new ArrayList<>()).add(outer));
      List<PlannedVariant> all = new ArrayList<>(start.rows());
      for (List<OuterFold> outers : alike.values()) {
        SearchTrial trial = Objects.requireNonNull(winners.get(outers.get(0)));
        all.add(part(trial, SearchState.WINNER, outers, trial.test(budgets)));
      }
      all.addAll(rows);
      return new SearchState(
          start.with(all, start.swept()),
          stops.stream().map(Supplier::get).toList(),
          winners,
          scoring.sharedScores(),
          progress);
    }

    private static PlannedVariant part(
        SearchTrial trial, String name, List<OuterFold> outers, TrainingStage stage) {
      List<Fold> folds =
          trial.row().folds().stream()
              .filter(fold -> outers.stream().anyMatch(outer -> outer.has(fold)))
              .toList();
      return trial.row().part(name, folds, stage);
    }
  }
}
