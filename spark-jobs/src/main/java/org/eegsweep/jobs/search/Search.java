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
import org.eegsweep.jobs.plan.Course;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.plan.Row;
import org.eegsweep.jobs.spec.SearchSpec;
import org.eegsweep.jobs.spec.Spec;

/**
 * A search, as a function of its cells' results. Nothing of it is stored: every command goes
 * through it from the start, and finds in the workspace whatever is done.
 */
public final class Search {
  /** Gives the results of a plan, having trained them or not. */
  public interface Judge {
    Ledger settle(Plan plan) throws IOException;
  }

  /** Gets and keeps the scores of one pass through the search. */
  private interface Scoring {
    /** {@link Findings.Progress#ENDED} once these rows have their scores. */
    Findings.Progress settle(List<Row> rows) throws IOException;

    Score of(Row row, Outer outer);

    /** As {@link Findings#sharedScores}. */
    Map<String, Score> sharedScores();
  }

  /** Scores from a judge's results. */
  private final class Judged implements Scoring {
    private final Judge judge;
    private final ValidationScores scores = new ValidationScores();
    private List<Row> toRescore = List.of();

    Judged(Judge judge) {
      this.judge = judge;
    }

    @Override
    public Findings.Progress settle(List<Row> rows) throws IOException {
      Ledger ledger = judge.settle(start.with(rows, start.swept()));
      if (!ledger.pending().isEmpty()) {
        return Findings.Progress.WAITING;
      } else if (ledger.failed().stream()
          .anyMatch(line -> ledger.result(line).orElseThrow().lackedMemory())) {
        return Findings.Progress.OUT_OF_MEMORY;
      }
      toRescore =
          scores.add(ledger, rows).stream()
              .map(row -> row.part(row.name(), row.folds(), row.course().rescored()))
              .toList();
      return toRescore.isEmpty() ? Findings.Progress.ENDED : Findings.Progress.WAITING;
    }

    @Override
    public Score of(Row row, Outer outer) {
      return scores.of(row, outer);
    }

    @Override
    public Map<String, Score> sharedScores() {
      return scores.narrowed();
    }
  }

  /** Gives every trial the same score. */
  private record Imagined() implements Scoring {
    @Override
    public Findings.Progress settle(List<Row> rows) {
      return Findings.Progress.ENDED;
    }

    @Override
    public Score of(Row row, Outer outer) {
      return new Score(0, 0);
    }

    @Override
    public Map<String, Score> sharedScores() {
      return Map.of();
    }
  }

  private final SearchSpec spec;
  private final Plan start;
  private final Space space;

  /** {@code plan} is the spec's own, which has the baseline alone. */
  public Search(Spec written, Plan plan, Planner planner) {
    this.spec = written.search().orElseThrow();
    Row baseline = plan.rows().get(0);
    if (baseline.folds().stream().anyMatch(fold -> fold.validation() == 0)) {
      throw new BadInput(
              "Cannot search without validation data: a choice made on the test data would flatter its score. Add a part to the split, such as validation: 0.25.")
          .at(written.variants().get(0).section("split").origin());
    }
    Spec.checkSize(BigInteger.valueOf(baseline.size() * spec.trials()), "cells", written.origin());
    this.space = new Space(spec, written.variants().get(0), planner);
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

  /** Goes as far as the judge has results. */
  public Findings follow(Judge judge) throws IOException {
    Set<String> rescored = new HashSet<>();
    while (true) {
      Judged scoring = new Judged(judge);
      Findings findings = walk(spec.type(), scoring);
      if (scoring.toRescore.isEmpty()) {
        return findings;
      }
      Ledger again = judge.settle(start.with(scoring.toRescore, start.swept()));
      if (!again.pending().isEmpty()
          || !rescored.addAll(again.distinct().stream().map(Ledger.Line::id).toList())) {
        List<Row> rows =
            Stream.concat(findings.plan().rows().stream(), scoring.toRescore.stream()).toList();
        return new Findings(
            start.with(rows, start.swept()),
            findings.stops(),
            Map.of(),
            Map.of(),
            Findings.Progress.WAITING);
      }
    }
  }

  /** A plan as large as the search will be, with made-up survivors. */
  public Plan foresee() throws IOException {
    SearchSpec.Type type =
        spec.type() == SearchSpec.Type.TPE ? SearchSpec.Type.RANDOM : spec.type();
    return walk(type, new Imagined()).plan();
  }

  private Findings walk(SearchSpec.Type type, Scoring scoring) throws IOException {
    Sampler sampler =
        switch (type) {
          case RANDOM -> new Sampler.Uniform(paths().size(), spec.seed());
          case SOBOL -> new Sampler.Sobol(paths().size(), spec.seed());
          case TPE -> new Tpe(space.choices(), spec.seed());
        };
    Walk walk =
        new Walk(
            Outer.allOf(start.rows().get(0).folds()).stream()
                .map(outer -> new Study(outer, space, sampler, Score.order(spec.metric())))
                .toList(),
            scoring);
    // tpe learns from the first stop alone, so more trials never change the earlier ones.
    List<Integer> budgets =
        new ArrayList<>(
            List.of(spec.halving().map(SearchSpec.Halving::minEpochs).orElse(Integer.MAX_VALUE)));
    int batch =
        type == SearchSpec.Type.TPE ? Math.max(Tpe.STARTUP, spec.parallel()) : spec.trials();
    for (long total = 0; total < spec.trials(); batch = spec.parallel()) {
      total += batch;
      for (Study study : walk.studies) {
        study.propose((int) Math.min(total, spec.trials()));
      }
      if (!walk.round(budgets)) {
        return walk.findings(Map.of(), budgets);
      }
    }
    int longest = walk.rows.stream().mapToInt(row -> row.recipe().epochs()).max().orElse(0);
    for (int budget = budgets.get(0); budget < longest; ) {
      int factor = spec.halving().orElseThrow().factor();
      budget *= factor;
      budgets.add(budget);
      walk.studies.forEach(study -> study.promote(factor));
      if (!walk.round(budgets)) {
        return walk.findings(Map.of(), budgets);
      }
    }
    Map<Outer, Trial> winners = new LinkedHashMap<>();
    walk.studies.forEach(study -> study.best().ifPresent(best -> winners.put(study.outer(), best)));
    return walk.findings(winners, budgets);
  }

  /** What one pass through the search gathers. */
  private final class Walk {
    private final List<Study> studies;
    private final Scoring scoring;
    private final List<Row> rows = new ArrayList<>();
    private final List<Supplier<Findings.Stop>> stops = new ArrayList<>();
    private final Map<List<Object>, Supplier<Score>> known = new HashMap<>();
    private Findings.Progress progress = Findings.Progress.ENDED;

    Walk(List<Study> studies, Scoring scoring) {
      this.studies = studies;
      this.scoring = scoring;
    }

    /** Takes the pending trials to the last of the budgets, and says whether all got there. */
    boolean round(List<Integer> budgets) throws IOException {
      Map<List<Object>, List<Map.Entry<Study, Trial>>> alike = new LinkedHashMap<>();
      for (Study study : studies) {
        for (Trial trial : study.pending()) {
          Supplier<Score> old = known.get(List.of(study, trial.number(), trial.course(budgets)));
          if (old != null) {
            study.score(trial, old); // Its own epochs had run out at the last stop.
          } else {
            alike
                .computeIfAbsent(
                    List.of(trial.number(), trial.row().identity()), key -> new ArrayList<>())
                .add(Map.entry(study, trial));
          }
        }
      }
      List<List<Map.Entry<Study, Trial>>> groups = List.copyOf(alike.values());
      List<Row> next = groups.stream().map(group -> row(group, budgets)).toList();
      rows.addAll(next);
      progress = next.isEmpty() ? Findings.Progress.ENDED : scoring.settle(next);
      if (progress != Findings.Progress.ENDED) {
        return false;
      }
      int round = budgets.size() - 1;
      for (int i = 0; i < next.size(); i++) {
        Row row = next.get(i);
        for (Map.Entry<Study, Trial> each : groups.get(i)) {
          Study study = each.getKey();
          Supplier<Score> score = () -> scoring.of(row, study.outer());
          study.score(each.getValue(), score);
          known.put(List.of(study, each.getValue().number(), row.course()), score);
          stops.add(
              () ->
                  new Findings.Stop(
                      study.outer(), each.getValue(), round, row.course(), score.get()));
        }
      }
      return true;
    }

    /** Under tpe, the outer folds part ways once they have scores of their own. */
    private Row row(List<Map.Entry<Study, Trial>> group, List<Integer> budgets) {
      Trial trial = group.get(0).getValue();
      List<Outer> outers = group.stream().map(each -> each.getKey().outer()).toList();
      return part(trial, "trial " + trial.number(), outers, trial.course(budgets));
    }

    Findings findings(Map<Outer, Trial> winners, List<Integer> budgets) {
      Map<List<String>, List<Outer>> alike = new LinkedHashMap<>();
      winners.forEach(
          (outer, trial) ->
              alike.computeIfAbsent(trial.row().identity(), key -> new ArrayList<>()).add(outer));
      List<Row> all = new ArrayList<>(start.rows());
      for (List<Outer> outers : alike.values()) {
        Trial trial = Objects.requireNonNull(winners.get(outers.get(0)));
        all.add(part(trial, Findings.WINNER, outers, trial.test(budgets)));
      }
      all.addAll(rows);
      return new Findings(
          start.with(all, start.swept()),
          stops.stream().map(Supplier::get).toList(),
          winners,
          scoring.sharedScores(),
          progress);
    }

    private static Row part(Trial trial, String name, List<Outer> outers, Course course) {
      List<Fold> folds =
          trial.row().folds().stream()
              .filter(fold -> outers.stream().anyMatch(outer -> outer.has(fold)))
              .toList();
      return trial.row().part(name, folds, course);
    }
  }
}
