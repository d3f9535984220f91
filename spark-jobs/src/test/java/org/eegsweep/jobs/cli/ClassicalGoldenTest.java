package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eegsweep.jobs.InProcess;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The classical models score as pyRiemann's and scikit-learn's do, on real recordings. */
class ClassicalGoldenTest {
  private static final double TOLERANCE = 0.01;

  @TempDir static Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"tangent-space", "mdm", "csp-lda"})
  void onMotorImagery(String model) throws IOException {
    JsonNode expected = golden().at("/eegmmidb/scores/" + model);
    Map<String, List<StoredResult>> bySubject =
        results(
                "dataset: eegmmidb, path: '%s', subjects: [1, 2, 3, 4, 5], runs: [3, 4, 7, 8, 11, 12], filter: {low: 8, high: 32}, window: [0, 3]"
                    .formatted(Needs.shared("data/eegmmidb")),
                model)
            .stream()
            .collect(Collectors.groupingBy(StoredResult::subject));
    assertThat(bySubject)
        .hasSize(expected.size())
        .allSatisfy((subject, cells) -> check(cells, expected.get(subject)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tangent-space", "mdm"})
  void onEvokedResponses(String model) throws IOException {
    check(
        results(
            "dataset: files, path: '%s', pattern: 'data_{run}.csv', events: {1: common, 2: target}, electrodes: [TP9, AF7, AF8, TP10], filter: {low: 1, high: 30}, window: [0, 0.75]"
                .formatted(Needs.shared("data/muse-p300")),
            "{type: " + model + ", erp: true}"),
        golden().at("/muse-p300/scores/" + model));
  }

  private static void check(List<StoredResult> cells, JsonNode expected) {
    assertThat(cells.stream().mapToInt(StoredResult::testExamples).sum())
        .isEqualTo(expected.get("trials").asInt());
    for (String metric : List.of("accuracy", "roc_auc")) {
      double mean =
          cells.stream()
              .mapToDouble(cell -> cell.metrics().getOrDefault(metric, Double.NaN))
              .average()
              .orElseThrow();

      assertThat(mean).as(metric).isCloseTo(expected.get(metric).asDouble(), within(TOLERANCE));
    }
  }

  private static JsonNode golden() throws IOException {
    return new ObjectMapper().readTree(Needs.shared("golden/classical.json").toFile());
  }

  private static List<StoredResult> results(String data, String model) throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("spec.yaml"),
            "{data: {%s}, split: {type: leave-one-out, by: run}, model: %s}"
                .formatted(data, model));
    List<StoredResult> results = new ArrayList<>();
    new InProcess(folder.resolve("workspace")).train(InProcess.plan(spec), results::add);
    return results;
  }
}
