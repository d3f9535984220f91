package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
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
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.jobs.plan.Cell;
import org.eegsweep.jobs.plan.Dataset;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.Row;
import org.eegsweep.jobs.search.Findings;
import org.eegsweep.jobs.spec.Values;
import org.eegsweep.jobs.workspace.Cells;
import org.eegsweep.jobs.workspace.Reads;
import org.eegsweep.jobs.workspace.Result;
import org.eegsweep.jobs.workspace.TrialStore;
import org.eegsweep.reports.CellResult;
import org.eegsweep.reports.Overlap;
import org.eegsweep.reports.SweepResults;
import org.eegsweep.training.Epoch;

/** Gathers what is reported of a sweep from its ledger. */
record Collect(Ledger ledger, Optional<Findings> findings) {
  private static final String ACCURACY = "accuracy";
  private static final String LOSS = "loss";

  /** The table's rows. The trials of a search are never tested, and so have no place there. */
  SweepResults tested() throws IOException {
    List<Row> rows = ledger.plan().rows().stream().filter(row -> row.course().tests()).toList();
    Map<String, List<Row>> parts = rows.stream().collect(Collectors.groupingBy(Row::name));
    SweepResults results = of(rows);
    SharedTrials shared = new SharedTrials(ledger, rows.get(0));
    List<SweepResults.Variant> variants = new ArrayList<>(results.variants().subList(0, 1));
    for (SweepResults.Variant row : results.variants().subList(1, results.variants().size())) {
      // A search's winner is complete only if every outer fold has one.
      int planned = findings.isPresent() ? (int) rows.get(0).size() : row.cells();
      Overlap overlap = shared.of(Objects.requireNonNull(parts.get(row.name())), planned);
      variants.add(
          new SweepResults.Variant(
              row.name(), row.parameters(), planned, row.swept(), row.published(), overlap));
    }
    return results.withVariants(variants);
  }

  /** Some of the plan's rows, of which those with one name become one variant. */
  SweepResults of(List<Row> rows) throws IOException {
    Plan plan = ledger.plan();
    List<CellResult> cells = new ArrayList<>();
    Map<String, SweepResults.Variant> variants = new LinkedHashMap<>();
    for (Row row : rows) {
      List<Ledger.Line> done =
          ledger.of(row).stream().filter(line -> ledger.result(line).isPresent()).toList();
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
        new SweepResults.Data(
            dropped(),
            plan.warnings(),
            plan.datasets().stream().anyMatch(dataset -> dataset.survey().synthetic()),
            rows.stream().flatMap(row -> row.folds().stream()).anyMatch(Fold::leaks)),
        new SweepResults.Account(provenance(rows), Methods.of(plan)),
        Optional.empty());
  }

  /** As {@link Curves} has them. */
  List<Map<String, double[]>> curves(List<String> cells) throws IOException {
    return Reads.all(cells, id -> columns(Cells.curves(ledger.workspace().cells().bundle(id))));
  }

  private Map<String, String> provenance(List<Row> rows) {
    Map<String, Set<String>> facts = new TreeMap<>();
    rows.stream()
        .flatMap(row -> ledger.of(row).stream())
        .flatMap(line -> ledger.result(line).stream())
        .flatMap(result -> result.provenance().entrySet().stream())
        .forEach(e -> facts.computeIfAbsent(e.getKey(), key -> new TreeSet<>()).add(e.getValue()));
    Map<String, String> provenance = new LinkedHashMap<>();
    facts.forEach(
        (key, values) -> provenance.put(key.replace('_', ' '), String.join("; ", values)));
    Row baseline = ledger.plan().rows().get(0);
    baseline
        .choices()
        .entries()
        .forEach((key, section) -> provenance.put("baseline " + key, Values.text(section)));
    provenance.put("baseline seeds", baseline.seeds().toString());
    return provenance;
  }

  private CellResult cell(Ledger.Line line, Map<String, String> swept) {
    Cell cell = line.cell();
    Result result = ledger.result(line).orElseThrow();
    Map<String, Double> others = new TreeMap<>(result.metrics());
    others.keySet().removeAll(Set.of(ACCURACY, LOSS));
    findings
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
    for (Dataset dataset : ledger.plan().datasets()) {
      // Preparing finds more than the survey can, but not every recording need be prepared yet.
      List<TrialStore.Key> keys =
          ledger.digests().of(dataset, dataset.survey().subjects()).stream()
              .map(ledger::key)
              .toList();
      Map<String, Integer> found = new TreeMap<>();
      Reads.all(keys, ledger.workspace().trials()::dropped).stream()
          .flatMap(Optional::stream)
          .forEach(counts -> counts.forEach((why, count) -> found.merge(why, count, Integer::sum)));
      Stream.of(found, dataset.survey().dropped())
          .forEach(counts -> counts.forEach((why, count) -> most.merge(why, count, Math::max)));
    }
    return most;
  }
}
