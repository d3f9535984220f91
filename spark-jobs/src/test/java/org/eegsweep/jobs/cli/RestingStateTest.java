package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TestUtils;
import org.eegsweep.core.Draws;
import org.eegsweep.jobs.InProcess;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.PlannedData;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.Prediction;
import org.eegsweep.jobs.workspace.TrialStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Patients against controls, from a folder to its table. */
class RestingStateTest {
  private static final String SPEC =
      """
      data: {dataset: files, path: eeg, pattern: '{class}/{subject}-{run}.csv', rate: 64, sliding: 2}
      split: {type: k-fold, folds: 2, by: subject}
      model: eegnet
      training: {epochs: 2}
      variants: {first: {}, second: {training.epochs: 6}, third: {split.folds: 4, data.window: [0, 8]}}
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeStudy() throws IOException {
    Files.writeString(folder.resolve("rest.yaml"), SPEC);
    for (int subject = 0; subject < 8; subject++) {
      write(subject, 1, 0);
      write(subject, 2, 0);
    }
  }

  @Test
  void subjectsAreComparedOneByOneAndScoredWhole() throws IOException {
    CellIndex cells = train();
    String printed = report();
    List<Map<String, String>> table = TableCsv.rows(folder.resolve("workspace/sweeps/rest"));
    double[] first = accuracies(cells, 0);
    double[] second = accuracies(cells, 1);

    assertThat(printed).contains("Whole subjects (%)", "for each held-out subject by itself");
    assertThat(table.subList(1, 3))
        .allSatisfy(row -> assertThat(row).containsEntry("paired_subjects", "8"));
    assertThat(TableCsv.number(table.get(0), "accuracy_std"))
        .isCloseTo(Math.sqrt(StatUtils.variance(first)), within(1e-9));
    assertThat(TableCsv.number(table.get(1), "p"))
        .isCloseTo(TestUtils.pairedTTest(second, first), within(1e-9));
    double right =
        bySubject(cells, 1).stream()
            .filter(
                own ->
                    own.stream()
                            .mapToDouble(each -> each.probabilities()[each.label()])
                            .average()
                            .orElseThrow()
                        > 0.5)
            .count();
    assertThat(TableCsv.number(table.get(1), "subject_accuracy")).isEqualTo(right / 8);
    assertThat(folder.resolve("workspace/sweeps/rest/report.html"))
        .content()
        .contains("Scores on whole subjects", "Subject s7");
  }

  @Test
  void chanceCountsSubjectsHoweverManyWindowsEachHas() throws IOException {
    Files.writeString(folder.resolve("rest.yaml"), SPEC.replaceFirst("variants.*", ""));
    for (int run = 3; run < 12; run++) {
      write(0, run, 0);
    }
    Files.writeString(
        folder.resolve("eeg/well/s0-3.csv"), "NaN,1,1\n".repeat(128), StandardOpenOption.APPEND);
    train();

    assertThat(report()).contains("Windows dropped: 1 (touches a gap).");
    assertThat(TableCsv.rows(folder.resolve("workspace/sweeps/rest")).get(0))
        .containsEntry("chance", "0.5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{type: leave-one-out, by: subject}", "{type: k-fold, folds: 2, by: subject}"})
  void balancedAccuracyWeighsSubjectsByTheirClass(String split) throws IOException {
    Files.writeString(
        folder.resolve("rest.yaml"),
        SPEC.replaceFirst("split: .*", "split: " + split).replaceFirst(", third.*", "}")
            + "report: {metric: balanced_accuracy}");
    String subjects = "data.subjects=[s0, s1, s2, s3, s4, s6]";
    CellIndex cells = train(subjects);
    report("--set", subjects);
    List<Map<String, String>> table = TableCsv.rows(folder.resolve("workspace/sweeps/rest"));
    ToDoubleFunction<double[]> balanced =
        own -> (own[0] + own[2] + own[4] + own[5]) / 8 + (own[1] + own[3]) / 4;

    assertThat(table.get(1)).containsEntry("paired_subjects", "6");
    assertThat(TableCsv.number(table.get(0), "balanced_accuracy"))
        .isCloseTo(balanced.applyAsDouble(accuracies(cells, 0)), within(1e-9));
    assertThat(TableCsv.number(table.get(1), "difference"))
        .isCloseTo(
            balanced.applyAsDouble(accuracies(cells, 1))
                - balanced.applyAsDouble(accuracies(cells, 0)),
            within(1e-9));
  }

  @Test
  void aTrainedModelSlidesOverANewRecording() throws IOException {
    String cell = train("data.align=euclidean", "data.reference=average").distinct().get(0).id();
    assertThat(
            CommandOutput.by(
                    "predict",
                    cell,
                    folder.resolve("eeg/ill/s1-1.csv"),
                    "--workspace",
                    folder.resolve("workspace"))
                .result()
                .lines())
        .hasSize(1 + 6);
    Path events =
        Files.writeString(folder.resolve("events.csv"), "onset,duration,label\n1,4,eyes\n");
    assertThat(
            CommandOutput.by(
                    "predict",
                    cell,
                    folder.resolve("eeg/ill/s1-1.csv"),
                    "--workspace",
                    folder.resolve("workspace"),
                    "--event-file",
                    events,
                    "--events",
                    "eyes")
                .result()
                .lines())
        .hasSize(1 + 2);
  }

  @Test
  void alignedTrialsDependOnTheirWholeSessionAndTheReportSaysSo() throws IOException {
    List<TrialStore.Key> before = keys();
    write(0, 2, 1);
    List<TrialStore.Key> after = keys();

    assertThat(IntStream.range(0, before.size()).filter(i -> !before.get(i).equals(after.get(i))))
        .containsExactly(0, 1);
    train("data.align=euclidean");
    assertThat(report("--set", "data.align=euclidean"))
        .contains(
            "uses the tested subject's signal, though not its classes", "A session has one class");
  }

  private List<TrialStore.Key> keys() throws IOException {
    CellIndex cells =
        workspace().read(InProcess.plan(folder.resolve("rest.yaml"), "data.align=euclidean"));
    PlannedData data = cells.plan().rows().get(0).dataset();
    return cells.digests().of(data, data.survey().subjects()).stream().map(cells::key).toList();
  }

  private static double[] accuracies(CellIndex cells, int row) throws IOException {
    return bySubject(cells, row).stream()
        .mapToDouble(
            own ->
                own.stream().filter(each -> each.label() == each.predicted()).count()
                    / (double) own.size())
        .toArray();
  }

  private static Collection<List<Prediction>> bySubject(CellIndex cells, int row)
      throws IOException {
    List<Prediction> all = new ArrayList<>();
    for (CellIndex.Entry line : cells.of(cells.plan().rows().get(row))) {
      all.addAll(
          Prediction.read(cells.workspace().cells().bundle(line.id()).file(CellStore.PREDICTIONS)));
    }
    return all.stream()
        .collect(
            Collectors.groupingBy(
                each -> each.cue().place().subject(), TreeMap::new, Collectors.toList()))
        .values();
  }

  private CellIndex train(String... changes) throws IOException {
    return workspace()
        .train(
            InProcess.plan(folder.resolve("rest.yaml"), changes),
            result -> assertThat(result.failure()).isNull());
  }

  private String report(String... more) {
    return CommandOutput.by(
            Stream.concat(
                    Stream.of(
                        "report",
                        folder.resolve("rest.yaml"),
                        "--workspace",
                        folder.resolve("workspace"),
                        "--tracking-uri",
                        "none"),
                    Stream.of(more))
                .toArray())
        .result();
  }

  private InProcess workspace() {
    return new InProcess(folder.resolve("workspace"));
  }

  /** Twelve seconds of noise, with a rhythm on C3 in the odd subjects. */
  private void write(int subject, int run, int seed) throws IOException {
    Draws draws = Draws.of(seed, "rest", subject, run);
    Path group = Files.createDirectories(folder.resolve(subject % 2 == 1 ? "eeg/ill" : "eeg/well"));
    Files.writeString(
        group.resolve("s%s-%s.csv".formatted(subject, run)),
        IntStream.range(0, 12 * 64)
            .mapToObj(
                i ->
                    "%s,%s,%s\n"
                        .formatted(
                            draws.normal() + subject % 2 * Math.sin(i),
                            draws.normal(),
                            draws.normal()))
            .collect(Collectors.joining("", "C3,Cz,C4\n", "")));
  }
}
