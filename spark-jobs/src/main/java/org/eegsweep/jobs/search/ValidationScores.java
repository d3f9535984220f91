package org.eegsweep.jobs.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.ParallelIo;
import org.eegsweep.jobs.workspace.Prediction;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.training.loop.Epoch;
import org.eegsweep.training.loop.Monitor;

/**
 * Scores a search's candidates on the validation trials that all of them have, so that none gains
 * by dropping hard trials. A score may therefore change when a further candidate is added.
 */
final class ValidationScores {

  /** A stop's cell that has a result. */
  private record Scored(CellIndex.Entry line, StoredResult result, Location predictions) {
    boolean lostNone() {
      return result.validationExamples() == line.cell().fold().validation();
    }
  }

  private final Monitor metric;
  private final IdentityHashMap<PlannedVariant, List<Scored>> rows = new IdentityHashMap<>();
  private final Map<List<String>, List<Scored>> finishedByFold = new HashMap<>();

  /** The validation trials that all candidates share, for each fold on which candidates differ. */
  private final Map<List<String>, Set<Prediction.Cue>> shared = new HashMap<>();

  private final Map<String, Map<Prediction.Cue, List<Prediction>>> predictions = new HashMap<>();
  private final IdentityHashMap<PlannedVariant, Map<OuterFold, ValidationScore>> known =
      new IdentityHashMap<>();

  ValidationScores(Monitor metric) {
    this.metric = metric;
  }

  /**
   * Adds variants whose cells all have a result.
   *
   * @return the variants, new or added before, that must be evaluated again first, since an earlier
   *     release stored them without their validation predictions
   */
  List<PlannedVariant> add(CellIndex cellIndex, List<PlannedVariant> more) throws IOException {
    Set<List<String>> uneven = new HashSet<>(shared.keySet());
    for (PlannedVariant row : more) {
      List<Scored> cells = new ArrayList<>();
      for (CellIndex.Entry line : cellIndex.of(row)) {
        Scored cell =
            new Scored(
                line,
                cellIndex.result(line).orElseThrow(),
                cellIndex.workspace().cells().bundle(line.id()).file(CellStore.VALIDATION));
        cells.add(cell);
        if (cell.result().isFinished()) {
          List<Scored> others =
              finishedByFold.computeIfAbsent(fold(cell), unused -> new ArrayList<>());
          others.add(cell);
          Scored first = others.get(0);
          if (lacksMetric(cell)
              || !line.cell()
                  .holdsTrialsOf(first.line().cell(), () -> cell.lostNone() && first.lostNone())) {
            uneven.add(fold(cell));
          }
        }
      }
      rows.put(row, cells);
    }
    List<Scored> unread =
        uneven.stream()
            .flatMap(fold -> Objects.requireNonNull(finishedByFold.get(fold)).stream())
            .filter(cell -> !predictions.containsKey(cell.line().id()))
            .toList();
    List<Optional<Map<Prediction.Cue, List<Prediction>>>> read =
        ParallelIo.all(unread, ValidationScores::read);
    Set<PlannedVariant> lacking = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int i = 0; i < unread.size(); i++) {
      Scored cell = unread.get(i);
      read.get(i)
          .ifPresentOrElse(
              trials -> narrow(cell, trials), () -> lacking.add(cell.line().cell().row()));
    }
    return lacking.stream().sorted(Comparator.comparing(PlannedVariant::label)).toList();
  }

  /** A variant's score on an outer fold; NaN if one of its cells in that fold has failed. */
  ValidationScore of(PlannedVariant row, OuterFold outer) {
    return known
        .computeIfAbsent(row, unused -> new HashMap<>())
        .computeIfAbsent(outer, unused -> mean(Objects.requireNonNull(rows.get(row)), outer));
  }

  /** By cell id, the score of each cell that was ranked on a subset of its validation trials. */
  Map<String, ValidationScore> narrowed() {
    Map<String, ValidationScore> scores = new HashMap<>();
    finishedByFold.values().stream()
        .flatMap(List::stream)
        .filter(this::isNarrowed)
        .forEach(cell -> score(cell).ifPresent(score -> scores.put(cell.line().id(), score)));
    return scores;
  }

  private static Optional<Map<Prediction.Cue, List<Prediction>>> read(Scored cell)
      throws IOException {
    return cell.predictions().exists()
        ? Optional.of(
            Prediction.read(cell.predictions()).stream()
                .collect(
                    Collectors.groupingBy(
                        Prediction::cue, LinkedHashMap::new, Collectors.toList())))
        : Optional.empty();
  }

  private void narrow(Scored cell, Map<Prediction.Cue, List<Prediction>> trials) {
    predictions.put(cell.line().id(), trials);
    shared
        .computeIfAbsent(fold(cell), unused -> new HashSet<>(trials.keySet()))
        .retainAll(trials.keySet());
    known.clear();
  }

  private ValidationScore mean(List<Scored> cells, OuterFold outer) {
    Map<String, List<ValidationScore>> bySubject = new TreeMap<>();
    for (Scored cell : cells) {
      Fold fold = cell.line().cell().fold();
      if (outer.has(fold)) {
        score(cell)
            .ifPresent(
                score ->
                    bySubject
                        .computeIfAbsent(fold.subject(), unused -> new ArrayList<>())
                        .add(score));
      }
    }
    if (bySubject.isEmpty()) {
      throw new BadInput(
          "Cannot rank the search's trials: no validation trial is kept by all of them. Narrow the space of data.reject or data.window.");
    }
    ValidationScore mean = ValidationScore.mean(bySubject);
    if (!mean.failed() && Double.isNaN(mean.of(metric))) {
      throw new BadInput(
          "Cannot rank the search's trials by %s: every validation part has one class. Use a larger validation part, or another search.metric."
              .formatted(metric.metric()));
    }
    return mean;
  }

  /** A cell's score; empty if the candidates share no validation trial in the cell's fold. */
  private Optional<ValidationScore> score(Scored cell) {
    if (!isNarrowed(cell) && !lacksMetric(cell)) {
      return Optional.of(new ValidationScore(cell.result().metrics()));
    }
    Set<Prediction.Cue> among = Objects.requireNonNull(shared.get(fold(cell)));
    List<Prediction> kept =
        Objects.requireNonNull(predictions.get(cell.line().id())).entrySet().stream()
            .filter(trial -> among.contains(trial.getKey()))
            .flatMap(trial -> trial.getValue().stream())
            .toList();
    Map<String, Double> metrics = new TreeMap<>();
    Prediction.metrics(kept).forEach((name, value) -> metrics.put(Epoch.VALIDATION + name, value));
    return Optional.of(new ValidationScore(metrics)).filter(unused -> !kept.isEmpty());
  }

  /**
   * Whether the metric must come from the cell's predictions. Earlier releases stored only accuracy
   * and loss.
   */
  private boolean lacksMetric(Scored cell) {
    return cell.result().isFinished() && !cell.result().metrics().containsKey(metric.key());
  }

  private boolean isNarrowed(Scored cell) {
    Map<Prediction.Cue, List<Prediction>> own = predictions.get(cell.line().id());
    return own != null && own.size() > Objects.requireNonNull(shared.get(fold(cell))).size();
  }

  private static List<String> fold(Scored cell) {
    Fold fold = cell.line().cell().fold();
    return List.of(fold.subject(), fold.name());
  }
}
