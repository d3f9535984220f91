package org.eegsweep.jobs.collect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.datasets.splits.SplitAudit;
import org.eegsweep.jobs.plan.Caveats;
import org.eegsweep.jobs.plan.Cell;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.PlannedData;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.search.SearchState;
import org.eegsweep.jobs.spec.SpecValues;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.ParallelIo;
import org.eegsweep.jobs.workspace.Prediction;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.jobs.workspace.TrialStore;
import org.eegsweep.reports.results.CellResult;
import org.eegsweep.reports.results.Control;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.results.TrialOverlap;
import org.eegsweep.training.loop.Epoch;
import org.eegsweep.training.loop.RocAuc;

/** Turns a sweep's stored results into the {@link SweepResults} that are reported. */
public record ResultCollector(CellIndex cellIndex, Optional<SearchState> searchState) {
  private static final String ACCURACY = "accuracy";
  private static final String LOSS = "loss";

  /**
   * The table's rows, with the controls last. The trials of a search are never tested, and so have
   * no place there.
   */
  public SweepResults tested() throws IOException {
    List<PlannedVariant> rows =
        cellIndex.plan().rows().stream()
            .filter(row -> row.stage().tests())
            .sorted(Comparator.comparing(row -> row.control().isPresent()))
            .toList();
    Map<String, List<PlannedVariant>> byName =
        rows.stream().collect(Collectors.groupingBy(PlannedVariant::name));
    SweepResults results = of(rows);
    SharedTrials shared = new SharedTrials(cellIndex, rows.get(0));
    List<SweepResults.Variant> variants = new ArrayList<>();
    for (SweepResults.Variant row : results.variants()) {
      List<PlannedVariant> parts = Objects.requireNonNull(byName.get(row.name()));
      Optional<Control> control = parts.get(0).control();
      // A search's winner is complete only if every outer fold has one.
      int planned =
          searchState.isPresent() && control.isEmpty() ? (int) rows.get(0).size() : row.cells();
      variants.add(
          new SweepResults.Variant(
              row.name(),
              row.parameters(),
              planned,
              row.swept(),
              row.published(),
              variants.isEmpty() ? TrialOverlap.SAME : shared.of(parts, planned),
              control,
              testing(parts)));
    }
    return results.withVariants(variants);
  }

  /** Predictions are read only for what the cells' own metrics cannot give. */
  private SweepResults.Testing testing(List<PlannedVariant> parts) throws IOException {
    SplitAudit audit = parts.get(0).audit();
    List<CellIndex.Entry> finished =
        parts.stream()
            .flatMap(row -> cellIndex.of(row).stream())
            .filter(line -> cellIndex.isFinished(line.id()))
            .toList();
    boolean poolsAuc =
        cellIndex.plan().report().metric().contains(RocAuc.NAME)
            && PooledAuc.isNeeded(
                finished.stream().flatMap(line -> cellIndex.result(line).stream()));
    boolean rescores = finished.stream().anyMatch(SubjectScores::areNeeded);
    boolean whole = audit.classesOfSubjects() && !finished.isEmpty();
    List<TestedCell> cells =
        poolsAuc || rescores || whole
            ? ParallelIo.all(finished, line -> TestedCell.read(cellIndex, line, Prediction::cue))
            : List.of();
    return new SweepResults.Testing(
        audit.testedUnits(),
        poolsAuc ? PooledAuc.of(cells, cue -> true) : List.of(),
        rescores ? SubjectScores.of(cells, cue -> true) : Map.of(),
        whole ? Optional.of(SubjectScores.whole(cells)) : Optional.empty());
  }

  /** Some of the plan's rows, of which those with one name become one variant. */
  public SweepResults of(List<PlannedVariant> rows) throws IOException {
    Plan plan = cellIndex.plan();
    List<CellResult> cells = new ArrayList<>();
    Map<String, SweepResults.Variant> variants = new LinkedHashMap<>();
    for (PlannedVariant row : rows) {
      List<CellIndex.Entry> done =
          cellIndex.of(row).stream().filter(line -> cellIndex.result(line).isPresent()).toList();
      Map<String, String> swept = done.isEmpty() ? Map.of() : row.values(plan.swept());
      variants.merge(
          row.name(),
          new SweepResults.Variant(
              row.name(), row.parameters(), (int) row.size(), swept, Optional.empty()),
          (one, other) ->
              new SweepResults.Variant(
                  one.name(),
                  Math.max(one.parameters(), other.parameters()),
                  one.cells() + other.cells(),
                  one.swept().equals(other.swept()) ? one.swept() : Map.of(),
                  Optional.empty()));
      done.forEach(line -> cells.add(cell(line, swept)));
    }
    return new SweepResults(
        plan.name(),
        List.copyOf(variants.values()),
        cells,
        plan.report().method(),
        caveats(),
        new SweepResults.Account(provenance(rows), MethodsParagraph.of(plan)),
        Optional.empty());
  }

  private SweepResults.Data caveats() throws IOException {
    Plan plan = cellIndex.plan();
    List<PlannedVariant> tested =
        plan.variants().stream().filter(row -> row.stage().tests()).toList();
    SignalFindings signal = SignalFindings.of(cellIndex);
    return new SweepResults.Data(
        dropped(),
        plan.notes(),
        plan.datasets().stream().anyMatch(dataset -> dataset.survey().synthetic()),
        Stream.concat(
                Caveats.leaks(tested, row -> row.audit().leaks()).stream(), signal.leaks().stream())
            .toList(),
        Stream.concat(
                Caveats.warnings(tested, PlannedVariant::warnings).stream(),
                signal.warnings().stream())
            .toList(),
        plan.omittedControls());
  }

  /** As {@link CurveSource} has them. */
  public List<Map<String, double[]>> curves(List<String> cells) throws IOException {
    return ParallelIo.all(
        cells, id -> columns(CellStore.curves(cellIndex.workspace().cells().bundle(id))));
  }

  private Map<String, String> provenance(List<PlannedVariant> rows) {
    Map<String, Set<String>> facts = new TreeMap<>();
    rows.stream()
        .flatMap(row -> cellIndex.of(row).stream())
        .flatMap(line -> cellIndex.result(line).stream())
        .flatMap(result -> result.provenance().entrySet().stream())
        .forEach(e -> facts.computeIfAbsent(e.getKey(), key -> new TreeSet<>()).add(e.getValue()));
    Map<String, String> provenance = new LinkedHashMap<>();
    facts.forEach(
        (key, values) -> provenance.put(key.replace('_', ' '), String.join("; ", values)));
    PlannedVariant baseline = cellIndex.plan().rows().get(0);
    baseline
        .choices()
        .entries()
        .forEach((key, section) -> provenance.put("baseline " + key, SpecValues.text(section)));
    provenance.put("baseline seeds", baseline.seeds().toString());
    return provenance;
  }

  private CellResult cell(CellIndex.Entry line, Map<String, String> swept) {
    Cell cell = line.cell();
    StoredResult result = cellIndex.result(line).orElseThrow();
    Map<String, Double> others = new TreeMap<>(result.metrics());
    others.keySet().removeAll(Set.of(ACCURACY, LOSS));
    searchState
        .map(found -> found.sharedScores().get(line.id()))
        .ifPresent(score -> others.putAll(score.metrics()));
    return new CellResult(
        result.cell(),
        cell.row().name(),
        cell.fold().subject(),
        cell.fold().name(),
        cell.seed(),
        Optional.ofNullable(result.failure()),
        result.metrics().getOrDefault(ACCURACY, Double.NaN),
        result.metrics().getOrDefault(LOSS, Double.NaN),
        result.parameters(),
        result.trainExamples(),
        result.testExamples(),
        result.trainSeconds(),
        swept,
        others,
        // Not the result's own: a search's stops are shared whatever their classes are called.
        cell.row().dataset().survey().preprocessing().classes(),
        result.confusion());
  }

  private static Map<String, double[]> columns(List<Epoch> epochs) {
    return epochs.stream()
        .flatMap(epoch -> epoch.metrics().keySet().stream())
        .distinct()
        .collect(
            Collectors.toMap(
                name -> name,
                name ->
                    epochs.stream()
                        .mapToDouble(e -> e.metrics().getOrDefault(name, Double.NaN))
                        .toArray()));
  }

  /** Where variants differ in their data, each reason counts the most that one of them lost. */
  private Map<String, Integer> dropped() throws IOException {
    Map<String, Integer> most = new TreeMap<>();
    for (PlannedData dataset : cellIndex.plan().variantDatasets()) {
      // Preparing finds more than the survey can, but not every recording need be prepared yet.
      List<TrialStore.Key> keys =
          cellIndex.digests().of(dataset, dataset.survey().subjects()).stream()
              .map(cellIndex::key)
              .toList();
      Map<String, Integer> found = new TreeMap<>();
      ParallelIo.all(keys, cellIndex.workspace().trials()::dropped).stream()
          .flatMap(Optional::stream)
          .forEach(counts -> counts.forEach((why, count) -> found.merge(why, count, Integer::sum)));
      Stream.of(found, dataset.survey().dropped())
          .forEach(counts -> counts.forEach((why, count) -> most.merge(why, count, Math::max)));
    }
    return most;
  }
}
