package org.eegsweep.jobs.collect;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.jobs.workspace.Prediction;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.reports.results.FoldScore;
import org.eegsweep.training.loop.RocAuc;

/**
 * ROC AUC over several folds' predictions together, for rows in which a fold tests a single class
 * and so has none of its own.
 */
final class PooledAuc {
  private static final String ALL = "all";

  private PooledAuc() {}

  static boolean isNeeded(Stream<StoredResult> results) {
    return results.anyMatch(result -> result.testedClasses() < 2);
  }

  /**
   * A score for each subject and seed, on the trials that are kept. If some subject has a single
   * class, all subjects are pooled too, so that no trial is left out.
   */
  static List<FoldScore> of(List<TestedCell> cells, Predicate<Prediction.Cue> kept) {
    boolean bySubject =
        cells.stream().collect(Collectors.groupingBy(TestedCell::subject)).values().stream()
            .allMatch(
                own ->
                    predictions(own, kept).stream().map(Prediction::label).distinct().count() != 1);
    Map<Map.Entry<String, Long>, List<TestedCell>> pools =
        cells.stream()
            .collect(
                Collectors.groupingBy(
                    cell -> Map.entry(bySubject ? cell.subject() : ALL, cell.line().cell().seed()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return pools.entrySet().stream()
        .map(
            pool ->
                new FoldScore(
                    pool.getKey().getKey(),
                    ALL,
                    pool.getKey().getValue(),
                    Prediction.metrics(predictions(pool.getValue(), kept))
                        .getOrDefault(RocAuc.NAME, Double.NaN)))
        .toList();
  }

  private static List<Prediction> predictions(
      List<TestedCell> cells, Predicate<Prediction.Cue> kept) {
    return cells.stream().flatMap(cell -> cell.predictions(kept).stream()).toList();
  }
}
