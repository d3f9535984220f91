package org.eegsweep.jobs.collect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.workspace.ParallelIo;
import org.eegsweep.jobs.workspace.Prediction;
import org.eegsweep.reports.results.Control;
import org.eegsweep.reports.results.FoldScore;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.TrialOverlap;
import org.eegsweep.reports.stats.GroupMeans;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.training.loop.RocAuc;

/** Finds out whether rows answer the baseline's question, and compares them where they do. */
final class SharedTrials {
  /** Cells of both rows that are compared with each other: a subject's, or one of each row. */
  private record Pair(String subject, List<TestedCell> own, List<TestedCell> baseline) {
    Set<Prediction.Cue> shared() {
      Set<Prediction.Cue> shared = trials(own);
      shared.retainAll(trials(baseline));
      return shared;
    }
  }

  private final CellIndex cellIndex;
  private final PlannedVariant baseline;
  private final List<CellIndex.Entry> finished;
  private final Map<List<Object>, TestedCell> baselineCells = new ConcurrentHashMap<>();

  SharedTrials(CellIndex cellIndex, PlannedVariant baseline) {
    this.cellIndex = cellIndex;
    this.baseline = baseline;
    this.finished = finished(List.of(baseline));
  }

  /**
   * How a variant's test trials relate to the baseline's.
   *
   * @param parts the rows that make up one variant
   * @param planned how many cells that variant has when it is complete
   */
  TrialOverlap of(List<PlannedVariant> parts, long planned) throws IOException {
    List<String> classes = classes(parts.get(0));
    if (classes.size() != classes(baseline).size()) {
      return otherClasses(classes);
    }
    if (parts
        .get(0)
        .control()
        .filter(control -> control.kind() == Control.Kind.SHUFFLED)
        .isPresent()) {
      return new TrialOverlap.Incomparable("with shuffled classes");
    }
    List<CellIndex.Entry> lines = finished(parts);
    boolean complete = lines.size() == planned && finished.size() == baseline.size();
    // Rows that deal subjects into other folds share no fold's name, so all of their cells make one
    // pair.
    boolean regrouped =
        complete
            && Stream.concat(lines.stream(), finished.stream()).anyMatch(SubjectScores::areNeeded)
            && !subjects(lines).equals(subjects(finished));
    Function<CellIndex.Entry, Object> unit =
        regrouped
            ? line -> ""
            : complete ? line -> line.cell().fold().subject() : SharedTrials::position;
    if (testTheSame(lines) && (!complete || lines.size() == finished.size())) {
      return TrialOverlap.SAME;
    }

    // Another rate moves the onsets in a table, and leaves the order of its cues.
    Function<Prediction, Prediction.Cue> cue =
        rate(parts.get(0)).equals(rate(baseline))
            ? Prediction::cue
            : each -> new Prediction.Cue(each.cue().place(), each.trial());
    List<TestedCell> own = ParallelIo.all(lines, line -> TestedCell.read(cellIndex, line, cue));
    List<TestedCell> theirs =
        ParallelIo.all(finished, line -> baselineCell(line, cue, rate(parts.get(0))));
    Map<Object, List<TestedCell>> byUnit =
        theirs.stream().collect(Collectors.groupingBy(cell -> unit.apply(cell.line())));
    List<Pair> pairs = new ArrayList<>();
    own.stream()
        .collect(
            Collectors.groupingBy(
                cell -> unit.apply(cell.line()), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (key, cells) -> {
              if (byUnit.containsKey(key)) {
                pairs.add(new Pair(cells.get(0).subject(), cells, byUnit.get(key)));
              }
            });
    if (pairs.isEmpty()) {
      return hasBaselinesClasses(classes) ? TrialOverlap.SAME : otherClasses(classes);
    }
    return complete
        ? compare(pairs, classes, own, theirs)
        : compare(
            pairs,
            classes,
            pairs.stream().flatMap(pair -> pair.own().stream()).toList(),
            pairs.stream().flatMap(pair -> pair.baseline().stream()).toList());
  }

  private TrialOverlap compare(
      List<Pair> pairs, List<String> classes, List<TestedCell> own, List<TestedCell> theirs) {
    List<Set<Prediction.Cue>> each = pairs.stream().map(Pair::shared).toList();
    Set<Prediction.Cue> shared = each.stream().flatMap(Set::stream).collect(Collectors.toSet());
    Map<Prediction.Cue, Integer> ownLabels = labels(own);
    Map<Prediction.Cue, Integer> theirLabels = labels(theirs);
    boolean same =
        shared.size() == ownLabels.size()
            && shared.size() == theirLabels.size()
            && pairs.stream().allMatch(pair -> trials(pair.own()).equals(trials(pair.baseline())));
    // Classes that are only renamed, or swapped, still divide the trials in the same way.
    long matches =
        shared.stream()
            .map(cue -> Arrays.asList(ownLabels.get(cue), theirLabels.get(cue)))
            .distinct()
            .count();
    long ownClasses = shared.stream().map(ownLabels::get).distinct().count();
    long theirClasses = shared.stream().map(theirLabels::get).distinct().count();
    boolean divideAlike = matches == ownClasses && matches == theirClasses;
    if (!hasBaselinesClasses(classes) && !(divideAlike && matches == classes.size())) {
      return otherClasses(classes);
    } else if (shared.isEmpty()) {
      return new TrialOverlap.Incomparable("without a test trial in common with the baseline");
    } else if (!divideAlike) {
      return new TrialOverlap.Incomparable(
          "where the same trials have other labels than in the baseline");
    } else if (same) {
      return TrialOverlap.SAME;
    } else if (matches
        < Math.min(
            Set.copyOf(ownLabels.values()).size(), Set.copyOf(theirLabels.values()).size())) {
      return new TrialOverlap.Incomparable(
          "where the trials in common with the baseline lack a class");
    }
    Map<String, GroupMeans> differences = differences(pairs, each);
    if (PooledAuc.isNeeded(Stream.concat(own.stream(), theirs.stream()).map(TestedCell::result))) {
      Function<List<TestedCell>, GroupMeans> pooled =
          cells ->
              GroupMeans.of(
                  PooledAuc.of(cells, shared::contains), FoldScore::subject, FoldScore::value);
      differences.put(RocAuc.NAME, pooled.apply(own).minus(pooled.apply(theirs)));
    }
    if (Stream.concat(own.stream(), theirs.stream())
        .map(TestedCell::line)
        .anyMatch(SubjectScores::areNeeded)) {
      Map<String, List<FoldScore>> baselines = SubjectScores.of(theirs, shared::contains);
      SubjectScores.of(own, shared::contains)
          .forEach(
              (metric, scores) -> {
                if (baselines.containsKey(metric)) {
                  differences.put(
                      metric,
                      GroupMeans.of(scores, FoldScore::subject, FoldScore::value)
                          .minus(
                              GroupMeans.of(
                                  baselines.get(metric), FoldScore::subject, FoldScore::value)));
                }
              });
    }
    return new TrialOverlap.Partial(
        shared.size(), ownLabels.size(), theirLabels.size(), differences);
  }

  /** By metric, each subject's mean difference on the shared trials of its pairs. */
  private static Map<String, GroupMeans> differences(
      List<Pair> pairs, List<Set<Prediction.Cue>> shared) {
    List<List<Map<String, Double>>> own = new ArrayList<>();
    List<List<Map<String, Double>>> theirs = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i++) {
      Set<Prediction.Cue> among = shared.get(i);
      own.add(pairs.get(i).own().stream().map(cell -> cell.metrics(among)).toList());
      theirs.add(pairs.get(i).baseline().stream().map(cell -> cell.metrics(among)).toList());
    }
    Map<String, GroupMeans> differences = new HashMap<>();
    for (String metric : Metric.NAMES) {
      differences.put(
          metric,
          GroupMeans.of(
              IntStream.range(0, pairs.size()).boxed().toList(),
              i -> pairs.get(i).subject(),
              i -> mean(own.get(i), metric) - mean(theirs.get(i), metric)));
    }
    return differences;
  }

  /** Whether the plan and the results alone show that each cell tests what the baseline's does. */
  private boolean testTheSame(List<CellIndex.Entry> lines) {
    Map<List<String>, CellIndex.Entry> theirs = new HashMap<>();
    finished.forEach(line -> theirs.put(fold(line), line));
    Set<List<String>> folds = new HashSet<>();
    for (CellIndex.Entry line : lines) {
      CellIndex.Entry other = theirs.get(fold(line));
      folds.add(fold(line));
      if (other == null
          || !classes(line.cell().row()).equals(classes(baseline))
          || !line.cell().holdsTrialsOf(other.cell(), () -> lostNone(line) && lostNone(other))) {
        return false;
      }
    }
    return !lines.isEmpty() && folds.size() == theirs.size();
  }

  private boolean lostNone(CellIndex.Entry line) {
    return line.cell().row().recipe().crops().isEmpty()
        && cellIndex.result(line).orElseThrow().testExamples() == line.cell().fold().test();
  }

  private TestedCell baselineCell(
      CellIndex.Entry line, Function<Prediction, Prediction.Cue> cue, Optional<Double> rate)
      throws IOException {
    List<Object> key = List.of(position(line), rate.equals(rate(baseline)));
    TestedCell cell = baselineCells.get(key);
    if (cell == null) {
      cell = TestedCell.read(cellIndex, line, cue);
      baselineCells.put(key, cell);
    }
    return cell;
  }

  private List<CellIndex.Entry> finished(List<PlannedVariant> rows) {
    return rows.stream()
        .flatMap(row -> cellIndex.of(row).stream())
        .filter(line -> cellIndex.isFinished(line.id()))
        .toList();
  }

  private boolean hasBaselinesClasses(List<String> classes) {
    return Set.copyOf(classes).equals(Set.copyOf(classes(baseline)));
  }

  private TrialOverlap otherClasses(List<String> classes) {
    return new TrialOverlap.Incomparable(
        "where the classes differ: %s, against the baseline's %s"
            .formatted(Formatting.list(classes), Formatting.list(classes(baseline))));
  }

  private static List<String> classes(PlannedVariant row) {
    return row.dataset().survey().preprocessing().classes();
  }

  private static Optional<Double> rate(PlannedVariant row) {
    return row.dataset().readOptions().rate();
  }

  private static Set<String> subjects(List<CellIndex.Entry> lines) {
    return lines.stream().map(line -> line.cell().fold().subject()).collect(Collectors.toSet());
  }

  private static List<String> fold(CellIndex.Entry line) {
    return List.of(line.cell().fold().subject(), line.cell().fold().name());
  }

  private static Object position(CellIndex.Entry line) {
    return List.of(fold(line), line.cell().seed());
  }

  private static Set<Prediction.Cue> trials(List<TestedCell> cells) {
    return cells.stream()
        .flatMap(cell -> cell.trials().keySet().stream())
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static Map<Prediction.Cue, Integer> labels(List<TestedCell> cells) {
    Map<Prediction.Cue, Integer> labels = new HashMap<>();
    cells.forEach(
        cell -> cell.trials().forEach((cue, examples) -> labels.put(cue, examples.get(0).label())));
    return labels;
  }

  private static double mean(List<Map<String, Double>> cells, String metric) {
    return cells.stream()
        .filter(cell -> cell.containsKey(metric))
        .mapToDouble(cell -> Objects.requireNonNull(cell.get(metric)))
        .average()
        .orElse(Double.NaN);
  }
}
