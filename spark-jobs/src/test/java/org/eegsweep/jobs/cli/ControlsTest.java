package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.Draws;
import org.eegsweep.jobs.InProcess;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.Prediction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each control exposes the fault that it is for, on made-up recordings that have just that fault.
 */
class ControlsTest {
  private static final int RATE = 64;
  private static final int TRIALS = 60;

  /** A cue comes every so many samples, in the middle of its slot. */
  private static final int SLOT = 4 * RATE;

  private static final String SPEC =
      """
   name: study
   data: {dataset: files, path: ., pattern: '{subject}.csv', rate: 64, markers: cue, events: {1: left, 2: right}, window: [0, 2]}
   split: {type: k-fold, folds: 2}
   model: {type: basenet, filters: 8, kernel: 5, pool: 8, pool-stride: 8, last-pool: 1, dropout: 0, last-dropout: 0}
   training: {epochs: 10, batch: 16, optimizer: {lr: 0.01}}
   """;

  /** What is added to noise of 1 µV. {@code seconds} counts from the trial's cue. */
  private interface Effect {
    double at(String electrode, int trial, int label, double seconds);
  }

  @TempDir Path folder;

  private String output = "";

  @Test
  void shuffledExposesASplitByWindow() throws IOException {
    List<String> electrodes = IntStream.range(0, 24).mapToObj(i -> "E" + i).toList();
    write(
        "1",
        electrodes,
        ControlsTest::randomClass,
        (electrode, trial, label, seconds) -> 10 * Draws.of(0, electrode, trial).normal());
    String[] windows = {
      "controls=shuffled", "data.sliding=0.25", "model.pool=4", "training.epochs=15"
    };

    assertThat(scores(windows).get("control: shuffled")).isBetween(0.3, 0.7);
    assertThat(output).contains("this control finds no leak");
    assertThat(
            scores(with(windows, "split={type: random, by: window, allow-leakage: true}"))
                .get("control: shuffled"))
        .isGreaterThan(0.85);
    assertThat(output).contains("the split probably leaks");
  }

  @Test
  void beforeCueExposesDriftAndIgnoresTheResponse() throws IOException {
    write(
        "1",
        List.of("C3", "C4"),
        ControlsTest::randomClass,
        (electrode, trial, label, seconds) -> seconds >= 0 && seconds < 0.25 ? 300.0 * label : 0);
    // A zero-phase filter spreads the response back over the cue.
    String[] filtered = {
      "data.filter={low: 2, high: 20}",
      "data.window=[0, 1]",
      "controls=before-cue",
      "model=tangent-space"
    };
    assertThat(scores(filtered).get("control: before-cue")).isBetween(0.3, 0.7);
    assertThat(scores(with(filtered, "data.window=[-1, 0]", "controls=none")).get("baseline"))
        .isGreaterThan(0.9);

    write(
        "1",
        List.of("C3", "C4"),
        trial -> 2 * trial / TRIALS,
        (electrode, trial, label, seconds) -> 0.2 * trial * Math.sin(60 * seconds));
    assertThat(scores(filtered).get("control: before-cue")).isGreaterThan(0.9);
    assertThat(output).contains("the order of the trials, or drift, gives the class away");
  }

  @Test
  void eyesAndBandsFindWhereTheClassIs() throws IOException {
    write(
        "1",
        List.of("C3", "C4", "Fp1", "HEOG"),
        ControlsTest::randomClass,
        (electrode, trial, label, seconds) ->
            electrode.matches("Fp1|HEOG") ? 2 * label * Math.sin(2 * Math.PI * 20 * seconds) : 0);
    Map<String, Double> scores =
        scores("controls=[eyes, bands]", "model=tangent-space", "data.electrodes=[C3, C4, Fp1]");

    assertThat(scores.keySet())
        .containsExactly(
            "baseline",
            "control: eyes",
            "control: bands under 4 Hz",
            "control: bands 4-8 Hz",
            "control: bands 8-13 Hz",
            "control: bands 13-30 Hz",
            "control: bands over 30 Hz");
    assertThat(scores)
        .allSatisfy(
            (name, score) ->
                assertThat(score > 0.9)
                    .as(name)
                    .isEqualTo(name.matches("baseline|.*eyes|.*13-30 Hz")));
    assertThat(output).contains("From Fp1, HEOG alone", "eye movements are likely");
  }

  @Test
  void aControlThatCannotApplyIsLeftOutWithTheReason() throws IOException {
    write(
        "1",
        List.of("C3", "C4"),
        ControlsTest::randomClass,
        (electrode, trial, label, seconds) -> 0);
    Plan plan =
        InProcess.plan(
            folder.resolve("spec.yaml"),
            "controls=all",
            "model=mdm",
            "data.window=[0, 1]",
            "data.resample=50",
            "data.filter.low=10");

    assertThat(plan.rows())
        .extracting(PlannedVariant::name)
        .containsExactly(
            "baseline",
            "control: shuffled",
            "control: before-cue",
            "control: bands 8-13 Hz",
            "control: bands 13-30 Hz");
    assertThat(String.join("\n", plan.warnings()))
        .contains(
            "\"eyes\" is left out: the recordings have no EOG",
            "\"bands 4-8 Hz\" is left out: the baseline's filter removes",
            "\"bands over 30 Hz\" is left out: data at 50 Hz",
            "\"classical\" is left out: the baseline is a classical");
  }

  @Test
  void beforeCueNeedsSignalBeforeTheCues() throws IOException {
    Path spec = Files.writeString(folder.resolve("spec.yaml"), SPEC);
    for (int run = 0; run < 4; run++) {
      Files.writeString(
          folder.resolve(run + ".csv"),
          "C3,C4,cue\n1,2,%s\n".formatted(1 + run % 2) + "3,1,0\n".repeat(SLOT));
    }
    assertThat(InProcess.plan(spec, "data.pattern='{run}.csv'", "controls=before-cue").warnings())
        .contains(
            "The control \"before-cue\" is left out: the recordings lack 2 s of signal before the cues.");
  }

  @Test
  void rocAucPoolsFoldsThatTestOneClass() throws IOException {
    for (int subject = 0; subject < 6; subject++) {
      int own = subject % 2;
      write(
          "s" + subject,
          List.of("C3", "C4"),
          trial -> own,
          (electrode, trial, label, seconds) -> 0.8 * label * Math.sin(60 * seconds));
    }
    scores(
        "split={type: leave-one-out, by: subject}",
        "model=tangent-space",
        "report.metric=[roc_auc, accuracy]",
        "controls=shuffled");

    List<Prediction> all = new ArrayList<>();
    InProcess here = new InProcess(folder.resolve("workspace"));
    for (CellIndex.Entry line :
        here.read(
                InProcess.plan(
                    folder.resolve("spec.yaml"),
                    "split={type: leave-one-out, by: subject}",
                    "model=tangent-space"))
            .distinct()) {
      all.addAll(
          Prediction.read(here.workspace().cells().bundle(line.id()).file(CellStore.PREDICTIONS)));
    }
    Map<String, String> baseline = TableCsv.rows(folder.resolve("workspace/sweeps/study")).get(0);
    assertThat(TableCsv.number(baseline, "roc_auc"))
        .isEqualTo(Prediction.metrics(all).get("roc_auc"))
        .isBetween(0.7, 0.999);
    assertThat(baseline).containsEntry("leaks", "false").containsEntry("chance", "0.5");
    assertThat(output).doesNotContain("has no trial of");
  }

  private static int randomClass(int trial) {
    return Draws.of(0, "class", trial).below(2);
  }

  private static String[] with(String[] changes, String... more) {
    return Stream.concat(Stream.of(changes), Stream.of(more)).toArray(String[]::new);
  }

  /** Trains and reports, and gives each row's accuracy in the table's order. */
  private Map<String, Double> scores(String... changes) throws IOException {
    Lab lab = new Lab(folder);
    lab.here()
        .train(
            InProcess.plan(folder.resolve("spec.yaml"), changes),
            result -> assertThat(result.failure()).isNull());
    output = lab.command("report", "spec.yaml", changes).result();
    Map<String, Double> scores = new LinkedHashMap<>();
    TableCsv.rows(folder.resolve("workspace/sweeps/study"))
        .forEach(row -> scores.put(row.get("variant"), TableCsv.number(row, "accuracy")));
    return scores;
  }

  private void write(
      String subject, List<String> electrodes, IntUnaryOperator classes, Effect effect)
      throws IOException {
    Files.writeString(folder.resolve("spec.yaml"), SPEC);
    Draws noise = Draws.of(0, subject);
    StringBuilder text = new StringBuilder(String.join(",", electrodes)).append(",cue\n");
    for (int sample = 0; sample < TRIALS * SLOT; sample++) {
      int trial = sample / SLOT;
      int since = sample % SLOT - SLOT / 2;
      int label = classes.applyAsInt(trial);
      for (String electrode : electrodes) {
        text.append(
                Math.round(
                        100
                            * (noise.normal()
                                + effect.at(electrode, trial, label, (double) since / RATE)))
                    / 100.0)
            .append(',');
      }
      text.append(since == 0 ? 1 + label : 0).append('\n');
    }
    Files.writeString(folder.resolve(subject + ".csv"), text);
  }
}
