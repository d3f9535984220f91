package org.eegsweep.jobs.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.ParallelIo;
import org.eegsweep.jobs.workspace.Prediction;

/**
 * The finished cells that a request covers, each with the options that it is measured with.
 *
 * @param skipped the rest of a sentence that starts with "Skipped NAME", for each reason why
 *     something is not covered
 */
public record CellSelection(List<Selected> cells, List<String> skipped) {
  private static final int NAMED = 3;

  /** A cell of one variant. */
  public record Selected(CellIndex.Entry line, AnalysisOptions options) {}

  /** Controls are not analysed. */
  public static CellSelection of(AnalysisRequest request, CellIndex index) throws IOException {
    AnalysisSpec settings = request.settings();
    List<String> skipped = new ArrayList<>();
    List<PlannedVariant> rows =
        index.plan().variants().stream().filter(row -> row.stage().tests()).toList();
    absent(settings.variants(), rows.stream().map(PlannedVariant::name), "variant", skipped);
    Optional<List<String>> subjects =
        settings.subjects().map(names -> names.stream().map(Labels::of).toList());
    absent(
        subjects,
        rows.stream().flatMap(row -> row.folds().stream()).map(Fold::subject),
        "subject",
        skipped);

    Map<String, Set<String>> obstacles = new LinkedHashMap<>();
    List<CellIndex.Entry> lines = new ArrayList<>();
    for (PlannedVariant row :
        rows.stream().filter(row -> isChosen(settings.variants(), row.name())).toList()) {
      Set<String> seen = new HashSet<>();
      List<CellIndex.Entry> own =
          index.of(row).stream()
              .filter(line -> isChosen(subjects, line.cell().fold().subject()))
              .filter(
                  line ->
                      settings.cells() == AnalysisSpec.Cells.ALL
                          || seen.add(line.cell().fold().subject()))
              .toList();
      if (own.stream().anyMatch(line -> index.isFinished(line.id()))) {
        obstacle(request.analysis(), row)
            .ifPresentOrElse(
                why ->
                    obstacles.computeIfAbsent(why, unused -> new LinkedHashSet<>()).add(row.name()),
                () -> lines.addAll(own));
      }
    }
    obstacles.forEach((why, names) -> skipped.add(" for " + some(names) + ": " + why + "."));

    List<Selected> cells =
        settings.ends() == AnalysisSpec.Ends.SHARED
            ? withSharedEnds(lines, index, skipped)
            : lines.stream()
                .filter(line -> index.isFinished(line.id()))
                .map(
                    line ->
                        new Selected(
                            line,
                            new AnalysisOptions(
                                settings.firstTrials().orElse(0), settings.filter(), List.of())))
                .toList();
    return new CellSelection(cells, skipped);
  }

  /** Gives the variants of each subject, fold and seed the same ends. */
  private static List<Selected> withSharedEnds(
      List<CellIndex.Entry> lines, CellIndex index, List<String> skipped) throws IOException {
    Map<List<Object>, List<CellIndex.Entry>> groups =
        lines.stream()
            .collect(
                Collectors.groupingBy(
                    CellSelection::place, LinkedHashMap::new, Collectors.toList()));
    groups
        .values()
        .removeIf(group -> !group.stream().allMatch(line -> index.isFinished(line.id())));
    Map<List<Object>, List<Integer>> ends = new HashMap<>();
    for (Map.Entry<List<Object>, List<CellIndex.Entry>> group : groups.entrySet()) {
      sharedEnds(
              ParallelIo.all(
                  group.getValue(),
                  line ->
                      Prediction.read(
                          index.workspace().cells().bundle(line.id()).file(CellStore.PREDICTIONS))))
          .ifPresent(examples -> ends.put(group.getKey(), examples));
    }
    if (ends.size() < groups.size()) {
      skipped.add(
          " in %s of %s folds and seeds: the variants have no test example of each class in common that all predict correctly."
              .formatted(groups.size() - ends.size(), groups.size()));
    }
    return lines.stream()
        .flatMap(
            line ->
                Stream.ofNullable(ends.get(place(line)))
                    .map(
                        examples ->
                            new Selected(
                                line, new AnalysisOptions(0, AnalysisSpec.Filter.FIR, examples))))
        .toList();
  }

  /**
   * Each class's first example that every model predicts correctly; empty if there is none, or the
   * models had other examples.
   */
  static Optional<List<Integer>> sharedEnds(List<List<Prediction>> models) {
    if (models.stream()
            .map(
                own ->
                    own.stream()
                        .map(each -> List.of(each.cue(), each.label(), each.probabilities().length))
                        .toList())
            .distinct()
            .count()
        > 1) {
      return Optional.empty();
    }
    List<Prediction> first = models.get(0);
    Map<Integer, Integer> ends = new TreeMap<>();
    IntStream.range(0, first.size())
        .filter(i -> models.stream().allMatch(own -> own.get(i).predicted() == own.get(i).label()))
        .forEach(i -> ends.putIfAbsent(first.get(i).label(), i));
    return Optional.of(List.copyOf(ends.values()))
        .filter(found -> found.size() == first.get(0).probabilities().length);
  }

  private static List<Object> place(CellIndex.Entry line) {
    return List.of(line.cell().fold().subject(), line.cell().fold().name(), line.cell().seed());
  }

  private static Optional<String> obstacle(Analysis analysis, PlannedVariant row) {
    if (row.network().program().isPresent()) {
      return Optional.of("it looks inside a network, and this is a PyTorch module")
          .filter(unused -> analysis.readsLayers());
    }
    return row.network().isClassical()
        ? Optional.of("it is not a network")
        : analysis.obstacle(row.network().graph(), row.dataset().survey().preprocessing());
  }

  private static boolean isChosen(Optional<List<String>> chosen, String name) {
    return chosen.map(names -> names.contains(name)).orElse(true);
  }

  /**
   * A spec may be run on fewer subjects or variants than it names, so those that are absent are no
   * error.
   */
  private static void absent(
      Optional<List<String>> wanted, Stream<String> present, String noun, List<String> skipped) {
    Set<String> lacking = new LinkedHashSet<>(wanted.orElse(List.of()));
    present.forEach(lacking::remove);
    if (!lacking.isEmpty()) {
      skipped.add(" for " + noun + " " + some(lacking) + ": the sweep has no such " + noun + ".");
    }
  }

  private static String some(Set<String> names) {
    return names.stream().limit(NAMED).collect(Collectors.joining(", "))
        + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more" : "");
  }
}
