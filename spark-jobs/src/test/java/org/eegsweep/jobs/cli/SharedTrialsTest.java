package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.eegsweep.datasets.splits.Split;
import org.eegsweep.datasets.splits.TimeSplit;
import org.eegsweep.jobs.collect.ResultCollector;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.search.SearchState;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.Prediction;
import org.eegsweep.jobs.workspace.StorageFormat;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.reports.comparison.Comparison;
import org.eegsweep.reports.comparison.VariantSummary;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.results.TrialOverlap;
import org.eegsweep.training.loop.Monitor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows, and a search's candidates, are compared on the same trials or not at all. */
class SharedTrialsTest {
  @TempDir Path folder;

  private Lab lab;

  @BeforeEach
  void copy() throws IOException {
    lab = Lab.empty(folder);
  }

  @Test
  void aRowThatDropsTrialsIsComparedOnTheRest() throws IOException {
    String[] changes = {
      "data.markers=shuffled",
      "variants={All: {}, Quiet: {data.reject: 100}, Filtered: {data.filter.high: 20}}"
    };
    List<StoredResult> results = lab.results(changes);
    List<Prediction> all = predictions(results.get(0), CellStore.PREDICTIONS);
    double baseline = accuracy(all.stream().filter(each -> each.trial() % 5 != 2).toList());
    assertThat(baseline).isNotEqualTo(accuracy(all));

    SweepResults sweep = collect(changes);
    assertThat(VariantSummary.of(sweep).get(1).comparison().difference())
        .isCloseTo(
            accuracy(predictions(results.get(1), CellStore.PREDICTIONS)) - baseline, within(1e-12));
    assertThat(sweep.variants().get(2).overlap()).isEqualTo(TrialOverlap.SAME);
    assertThat(lab.command("report", "lab.yaml", changes).result())
        .contains("Shared trials", "Tested on 16 trials, and the baseline on 20 (Quiet).");
    assertThat(TableCsv.rows(folder.resolve("workspace/sweeps/lab")).get(1))
        .containsEntry("shared_trials", "16")
        .containsEntry("no_test", "with a single subject");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "data.markers: shuffled | where the same trials have other labels than in the baseline",
        "split.test: {run: 1} | without a test trial in common with the baseline"
      })
  void aRowThatAnswersAnotherQuestionGetsNoTest(String change, String why) throws IOException {
    assertThat(collect("variants={A: {}, B: {" + change + "}}").variants().get(1).overlap())
        .isEqualTo(new TrialOverlap.Incomparable(why));
  }

  @Test
  void twoClassesAtChanceDoNotBeatFour() throws IOException {
    lab.extend(
        "data: {dataset: synthetic, path: ~, pattern: ~, electrodes: ~, rate: ~, markers: ~, events: ~, runs: [1, 2]}",
        "data.synthetic: {classes: 4, amplitude: 0, rate: 64}",
        "variants: {Four: {}, Two: {data.synthetic.classes: 2}}");
    Comparison against = VariantSummary.of(collect()).get(1).comparison();
    assertThat(List.of(against.difference(), against.p(), against.holm()))
        .allMatch(value -> value.isNaN());
    assertThat(lab.command("report", "lab.yaml").result())
        .contains(
            "For Two, no test is possible where the classes differ: class1 and class2, against the baseline's class1, class2, class3 and class4.");
  }

  @Test
  void aTimeSplitTestsTheSameSpanAtEveryRate() throws IOException {
    lab.extend(
        "split: {type: time, at: [32, 48], allow-leakage: true}",
        "data.window: [0, 1]",
        "training.crops: {samples: 8}",
        "model.pool: 2",
        "variants: {A: {}, Half: {data.resample: 32}, Earlier: {data.window: [-0.25, 1]}, Own: {data.resample: 32, split.at: [10, 20]}}");
    assertThat(lab.plan().rows())
        .map(row -> row.split().bind(Split.class))
        .map(split -> ((TimeSplit) split).at().orElseThrow())
        .containsExactly(List.of(32, 48), List.of(16, 24), List.of(48, 64), List.of(10, 20));
  }

  @Test
  void aCandidateGainsNothingByDroppingTrials() throws IOException {
    SearchState searchState = lab.search(result -> {}, "data.markers=shuffled");
    CellIndex cellIndex = lab.here().read(searchState.plan());
    Set<Integer> sizes = new HashSet<>();
    for (SearchState.Stop stop : searchState.stops()) {
      PlannedVariant row =
          searchState.plan().rows().stream()
              .filter(each -> each.name().equals("trial " + stop.trial().number()))
              .findFirst()
              .orElseThrow();
      List<Prediction> own =
          predictions(
              cellIndex.result(cellIndex.of(row).get(0)).orElseThrow(), CellStore.VALIDATION);
      List<Prediction> quiet = own.stream().filter(each -> each.trial() % 5 != 2).toList();
      sizes.add(own.size());
      assertThat(stop.score().of(Monitor.ACCURACY)).isCloseTo(accuracy(quiet), within(1e-9));
      assertThat(stop.score().of(Monitor.LOSS))
          .isCloseTo(
              quiet.stream().mapToDouble(Prediction::loss).average().orElseThrow(), within(1e-6));
    }
    assertThat(sizes).hasSize(2);
    assertThat(lab.command("report", "search.yaml", "data.markers=shuffled").result())
        .contains("each was scored on those that all of them keep");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{data.markers: [cue, shuffled]} | {} | settings that change the cues",
        "{data.sliding: [0.25, 0.5]} | {type: time, by: window, validation: 0.25, allow-leakage: true} | where the split cuts trials apart"
      })
  void candidatesThatWouldTrainOnEachOthersTestAreRefused(String space, String split, String why)
      throws IOException {
    lab.extend("data.window: [0, 1.5]", "data.sliding: 0.25");
    assertThatThrownBy(() -> lab.search(result -> {}, "search.space=" + space, "split=" + split))
        .hasMessageContaining(why);
  }

  @Test
  void aLackOfMemoryHaltsASearchAndEliminatesNobody() throws IOException {
    fail(
        lab.search(result -> {}),
        StoredResult.OUT_OF_MEMORY + ".",
        line -> line.cell().row().name().equals("trial 1"));
    CommandOutput report = lab.command("report", "search.yaml");
    assertThat(report.out()).contains("The search is halted").doesNotContain("Winner");
    assertThat(report.code()).isEqualTo(Main.FAILED);
  }

  @Test
  void aWinnerThatLacksAnOuterFoldIsIncomplete() throws IOException {
    String split = "split={type: k-fold, folds: 2, validation: 0.5}";
    SearchState searchState = lab.search(result -> {}, split);
    assertThat(lab.command("report", "search.yaml", split).out()).containsPattern("winner .* 2/2");
    fail(
        searchState,
        "Diverged.",
        line -> !line.cell().row().stage().tests() && line.cell().fold().name().equals("2"));
    assertThat(lab.command("report", "search.yaml", split).out())
        .contains("1/2 (1 missing)", "There is no winner for fold 2");
  }

  /** Replaces some cells by failed ones, for causes that cannot be had on demand. */
  private void fail(SearchState searchState, String cause, Predicate<CellIndex.Entry> which)
      throws IOException {
    CellStore cells = lab.here().workspace().cells();
    for (CellIndex.Entry line : lab.here().read(searchState.plan()).distinct()) {
      if (which.test(line)) {
        cells.bundle(line.id()).discard();
        StoredResult failed =
            new StoredResult(
                line.id(),
                StoredResult.FAILED,
                cause,
                "1",
                "1",
                0,
                Map.of(),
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
                Map.of());
        cells.commit(failed, StorageFormat.JSON.createObjectNode(), Map.of());
      }
    }
  }

  private SweepResults collect(String... changes) throws IOException {
    return new ResultCollector(lab.here().train(lab.plan(changes), result -> {}), Optional.empty())
        .tested();
  }

  private List<Prediction> predictions(StoredResult cell, String file) throws IOException {
    return Prediction.read(lab.here().workspace().cells().bundle(cell.cell()).file(file));
  }

  private static double accuracy(List<Prediction> predictions) {
    return predictions.stream()
        .mapToInt(each -> each.label() == each.predicted() ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
