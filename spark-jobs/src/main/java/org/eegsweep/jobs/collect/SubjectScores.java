package org.eegsweep.jobs.collect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.workspace.Prediction;
import org.eegsweep.reports.results.FoldScore;
import org.eegsweep.reports.results.WholeSubjects;

/**
 * Scores subjects one by one from a row's predictions, which its cells' own metrics do not allow.
 */
final class SubjectScores {
  /** The metrics that are a mean over examples, and so are defined on a subject with one class. */
  private static final List<String> OF_ONE_CLASS = List.of("accuracy", "loss");

  private static final String POOLED = "all";

  private SubjectScores() {}

  /**
   * Whether a cell's own metrics will not do: its fold holds out several subjects, or subjects that
   * have one class.
   */
  static boolean areNeeded(CellIndex.Entry line) {
    Fold fold = line.cell().fold();
    return !fold.subject().equals(POOLED)
        && (!fold.subjects().contains(fold.subject())
            || line.cell().row().audit().classesOfSubjects());
  }

  /**
   * By metric, the score of each subject of each cell, on the trials that are kept. A metric that a
   * subject with one class lacks is left to the folds; or, if a fold has one class too, is taken
   * over all of them.
   */
  static Map<String, List<FoldScore>> of(List<TestedCell> cells, Predicate<Prediction.Cue> kept) {
    Map<String, List<FoldScore>> scores = new HashMap<>();
    boolean twoClassesEach = true;
    for (TestedCell cell : cells) {
      for (Map.Entry<String, List<Prediction>> subject :
          bySubject(cell.predictions(kept).stream()).entrySet()) {
        twoClassesEach &= subject.getValue().stream().map(Prediction::label).distinct().count() > 1;
        Prediction.metrics(subject.getValue())
            .forEach(
                (metric, value) ->
                    scores
                        .computeIfAbsent(metric, unused -> new ArrayList<>())
                        .add(
                            new FoldScore(
                                subject.getKey(),
                                cell.line().cell().fold().name(),
                                cell.line().cell().seed(),
                                value)));
      }
    }
    if (!twoClassesEach) {
      scores.keySet().retainAll(OF_ONE_CLASS);
    }
    if (!twoClassesEach && PooledAuc.isNeeded(cells.stream().map(TestedCell::result))) {
      bySeed(cells)
          .forEach(
              (seed, own) ->
                  Prediction.metrics(
                          own.stream().flatMap(cell -> cell.predictions(kept).stream()).toList())
                      .forEach(
                          (metric, value) -> {
                            if (!OF_ONE_CLASS.contains(metric)) {
                              scores
                                  .computeIfAbsent(metric, unused -> new ArrayList<>())
                                  .add(new FoldScore(POOLED, POOLED, seed, value));
                            }
                          }));
    }
    scores
        .values()
        .forEach(each -> each.sort(Comparator.comparing(FoldScore::subject, Labels.ORDER)));
    return scores;
  }

  /**
   * Classifies each subject by the mean probability of its examples, once for each seed. Each
   * subject must have one class.
   */
  static WholeSubjects whole(List<TestedCell> cells) {
    List<Map<String, Double>> seeds =
        bySeed(cells).values().stream()
            .map(
                own ->
                    Prediction.metrics(
                        bySubject(
                                own.stream()
                                    .flatMap(cell -> cell.predictions(cue -> true).stream()))
                            .values()
                            .stream()
                            .map(SubjectScores::mean)
                            .toList()))
            .toList();
    return new WholeSubjects(
        cells.stream()
            .flatMap(cell -> cell.predictions(cue -> true).stream())
            .collect(
                Collectors.toMap(
                    each -> each.cue().place().subject(), Prediction::label, (one, same) -> one)),
        seeds.stream()
            .flatMap(metrics -> metrics.entrySet().stream())
            .collect(
                Collectors.groupingBy(
                    Map.Entry::getKey, Collectors.averagingDouble(Map.Entry::getValue))));
  }

  private static Map<Long, List<TestedCell>> bySeed(List<TestedCell> cells) {
    return cells.stream()
        .collect(
            Collectors.groupingBy(
                cell -> cell.line().cell().seed(), TreeMap::new, Collectors.toList()));
  }

  private static Prediction mean(List<Prediction> examples) {
    Prediction first = examples.get(0);
    float[] mean = new float[first.probabilities().length];
    int best = 0;
    for (int label = 0; label < mean.length; label++) {
      int own = label;
      mean[label] =
          (float)
              examples.stream()
                  .mapToDouble(example -> example.probabilities()[own])
                  .average()
                  .orElseThrow();
      best = mean[label] > mean[best] ? label : best;
    }
    return new Prediction(first.cue(), first.trial(), first.label(), best, mean);
  }

  private static Map<String, List<Prediction>> bySubject(Stream<Prediction> predictions) {
    return predictions.collect(
        Collectors.groupingBy(
            each -> each.cue().place().subject(), TreeMap::new, Collectors.toList()));
  }
}
