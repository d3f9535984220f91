package org.eegsweep.jobs.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.InProcess;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.spec.SettingChange;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.spec.SpecValues;
import org.eegsweep.jobs.spec.Variant;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.training.loop.Epoch;
import org.eegsweep.training.loop.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Searches through the real engine, in this process. SearchIT takes one through Spark. */
class SearchTest {
  private static final String SPEC =
      """
      data: {dataset: synthetic, subjects: [1], runs: [1, 2, 3], synthetic: {rate: 64}}
      split: {type: fixed, test: {run: [3]}, validation: 0.25}
      model: {type: basenet, filters: 8, pool: 15, last-pool: 1}
      training: {epochs: 9, batch: 12, schedule: plateau, select: best}
      search:
        trials: 7
        space:
          training.optimizer.lr: {min: 1e-4, max: 1e-1, log: true}
          model.filters: {min: 4, max: 8}
      """;

  @TempDir Path folder;
  private final Configuration hadoop = new Configuration(false);
  private final List<StoredResult> trained = new ArrayList<>();

  @Test
  void halvingGoesOnFromCheckpointsToTheBitsOfAPlainRun() throws IOException {
    SearchState searchState =
        search("search.halving={factor: 3, min-epochs: 1}").follow(plan -> train(plan, "a"));
    CellIndex cellIndex = train(searchState.plan(), "a");

    assertThat(trained)
        .extracting(
            result ->
                result.resumedEpoch()
                    + "-"
                    + result.metrics().getOrDefault("epochs", 0.0).intValue())
        .containsExactly(
            "0-1", "0-1", "0-1", "0-1", "0-1", "0-1", "0-1", "1-3", "1-3", "1-3", "3-9", "0-0",
            "9-0");
    assertThat(searchState.plan().rows())
        .filteredOn(
            row ->
                cellIndex
                    .result(cellIndex.of(row).get(0))
                    .orElseThrow()
                    .metrics()
                    .containsKey("accuracy"))
        .extracting(PlannedVariant::name)
        .containsExactly("baseline", "winner");
    Map<Boolean, List<Double>> first =
        searchState.stops().stream()
            .filter(stop -> stop.round() == 0)
            .collect(
                Collectors.partitioningBy(
                    stop ->
                        searchState.stops().stream()
                            .anyMatch(
                                later ->
                                    later.round() == 1
                                        && later.trial().number() == stop.trial().number()),
                    Collectors.mapping(
                        stop -> stop.score().of(Monitor.ACCURACY), Collectors.toList())));
    assertThat(Collections.min(first.get(true)))
        .isGreaterThanOrEqualTo(Collections.max(first.get(false)));

    SearchReport report = new SearchReport(search(), searchState);
    // 7·1 + 3·2 + 1·6 of 7·9 epochs.
    assertThat(report.summary()).contains("7 trials", "30% of the epochs");
    assertThat(report.sections())
        .flatMap(ReportSection::plots)
        .map(Plot::title)
        .containsExactly(
            "Best score against cost",
            "Effect of model.filters",
            "Effect of training.optimizer.lr");
    Path written = Files.writeString(folder.resolve("winner.yaml"), WinnerSpec.of(searchState));
    Plan plain = InProcess.plan(written);
    assertThat(read(plain, "a").pending()).isEmpty();
    Path weights = Path.of("cells", train(plain, "b").distinct().get(0).id(), CellStore.WEIGHTS);
    assertThat(folder.resolve("a").resolve(weights))
        .hasSameBinaryContentAs(folder.resolve("b").resolve(weights));
  }

  @ParameterizedTest
  @ValueSource(strings = {"random", "sobol", "tpe"})
  void moreTrialsKeepTheEarlierOnes(String type) throws IOException {
    String[] few = {
      "search.type=" + type, "search.halving.min-epochs=3", "search.trials=15", "search.parallel=4"
    };
    String[] more = few.clone();
    more[2] = "search.trials=22";

    List<String> before = points(search(few).follow(plan -> pretend(plan, "")), "");

    assertThat(before)
        .hasSize(15)
        .doesNotHaveDuplicates()
        .allMatch(point -> point.matches("[4-8] 0\\.\\d+"));
    assertThat(points(search(more).follow(plan -> pretend(plan, "")), ""))
        .hasSize(22)
        .startsWith(before.toArray(String[]::new));
  }

  @Test
  void noOuterFoldHearsOfAnothersScores() throws IOException {
    Search search =
        search(
            "split={type: leave-one-out, by: run, validation: 0.25}",
            "data.subjects=[1, 2]",
            "search.type=tpe",
            "search.trials=20");

    SearchState plain = search.follow(plan -> pretend(plan, ""));
    SearchState turned = search.follow(plan -> pretend(plan, "1"));

    assertThat(points(turned, "2")).hasSize(20).isEqualTo(points(plain, "2"));
    assertThat(points(turned, "1")).isNotEqualTo(points(plain, "1"));
    assertThat(turned.plan().rows())
        .filteredOn(row -> row.name().equals(SearchState.WINNER))
        .extracting(
            row -> row.folds().stream().map(fold -> fold.subject() + "/" + fold.name()).toList())
        .containsExactly(List.of("1/1", "2/1"), List.of("1/2", "1/3", "2/2", "2/3"));
    Path written = Files.writeString(folder.resolve("winner.yaml"), WinnerSpec.of(turned));
    assertThat(Spec.read(written, List.of()).variants())
        .extracting(Variant::name)
        .containsExactly("choice of fold 2, 3", "choice of fold 1");
  }

  @Test
  void aSmallSpaceIsTriedOnceOverAndAFailedTrialLoses() throws IOException {
    SearchState searchState =
        search("search.space={training.optimizer.lr: [1e38, 0.01, 1e-2]}", "training.epochs=2")
            .follow(plan -> train(plan, "a"));

    assertThat(searchState.stops())
        .extracting(stop -> stop.score().failed())
        .containsExactlyInAnyOrder(true, false);
    assertThat(searchState.winners().values())
        .singleElement()
        .matches(trial -> trial.row().recipe().optimizer().lr() == 0.01);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      split={type: k-fold}                              | Cannot search without validation data
      search.space={split.seed: [1, 2]}                 | Cannot search over split.seed
      search.space={model.filter: [4]}                  | Unknown setting "filter"
      search.space={model.dropout: {min: 0, max: 2}}    | (In the search, with model.dropout at 2.)
      search.space={model.dropout: {min: 1, max: 0}}    | not below the max
      search.space={model.dropout: {min: 0, max: 1, log: true}} | log scale from 0
      search.space={model.dropout: []}                  | over nothing
      search.space={}                                   | empty space
      grid={training.batch: [2, 4]}                     | Cannot search beside 2 variants
      """)
  void refusals(String change, String message) {
    assertThatThrownBy(() -> search(change, "training.select=last", "training.schedule=constant"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  private static List<String> points(SearchState searchState, String outer) {
    return searchState.stops().stream()
        .filter(stop -> stop.round() == 0 && stop.outer().name().equals(outer))
        .map(
            stop ->
                stop.trial().point().stream()
                    .map(change -> SpecValues.text(change.value()))
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  private Search search(String... changes) throws IOException {
    Spec spec =
        Spec.read(
            Files.writeString(folder.resolve("spec.yaml"), SPEC),
            Stream.of(changes).map(SettingChange::parse).toList());
    Planner planner = new Planner(Optional.empty(), hadoop);
    return new Search(spec, Plan.of(spec, planner), planner);
  }

  private CellIndex read(Plan plan, String name) throws IOException {
    return new InProcess(folder.resolve(name)).read(plan);
  }

  private CellIndex train(Plan plan, String name) throws IOException {
    return new InProcess(folder.resolve(name)).train(plan, trained::add);
  }

  /** Scores a higher rate better, but on the fold that is named. */
  private CellIndex pretend(Plan plan, String turned) throws IOException {
    CellIndex cellIndex = read(plan, "none");
    for (CellIndex.Entry line : cellIndex.distinct()) {
      double rate = line.cell().row().recipe().optimizer().lr();
      Map<String, Double> metrics =
          Map.of(
              Epoch.VALIDATION_ACCURACY,
              line.cell().fold().name().equals(turned) ? 1 - rate : rate,
              Epoch.VALIDATION_LOSS,
              1.0);
      cellIndex.record(
          new StoredResult(
              line.id(),
              StoredResult.FINISHED,
              null,
              "",
              "",
              0,
              metrics,
              List.of(),
              new int[0][],
              0,
              0,
              0,
              0,
              0,
              0,
              0,
              0,
              0,
              Map.of()));
    }
    return cellIndex;
  }
}
