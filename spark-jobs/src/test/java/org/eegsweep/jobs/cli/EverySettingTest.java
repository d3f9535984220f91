package org.eegsweep.jobs.cli;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Draws;
import org.eegsweep.core.settings.JsonSchema;
import org.eegsweep.jobs.InProcess;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.spec.SettingChange;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.trained.TrainedModel;
import org.eegsweep.jobs.workspace.AtomicFolder;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.Prediction;
import org.eegsweep.jobs.workspace.StoredResult;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * After a change to any setting, a used workspace gives what an empty one gives. The settings and
 * most of their values come from the schema, so a new setting is covered, or else fails here until
 * it has an example.
 */
class EverySettingTest {
  private static final String SPEC =
      """
      data: {dataset: files, path: a, pattern: '{subject}-{session}-{run}.csv', electrodes: [C3, Cz, C4], rate: 128,
             resample: 128, markers: cue, events: {1: left, 2: right}, window: [0, 2], subjects: [1], sessions: [1]}
      split: {type: fixed, test: {run: 2}, validation: 0.34}
      model: {type: basenet, filters: 4, kernel: 5}
      training: {epochs: 2, batch: 4}
      """;

  /** Values for the settings whose type does not suggest one. */
  private static final Map<String, String> EXAMPLES =
      Map.ofEntries(
          entry("data.path", "b"),
          entry("data.pattern", "'{subject}-{run}-{session}.csv'"),
          entry("data.subjects", "[2]"),
          entry("data.sessions", "[2]"),
          entry("data.runs", "[2, 3]"),
          entry("data.events", "{1: right, 2: left}"),
          entry("data.electrodes", "[C4, Cz, C3]"),
          entry("data.window", "[0.25, 2.25]"),
          entry("data.markers", "other"),
          entry("data.units", "mV"),
          entry("data.reference", "average"),
          entry("data.baseline", "[0, 0.5]"),
          entry("data.notch", "50"),
          entry("data.stream", "other"),
          entry("data.axes", "[samples, channels]"),
          entry("data.event-files", "cues.txt"),
          entry("data.labels.file", "others.txt"),
          entry("data.labels.column", "other"),
          entry("data.resample", "100"),
          entry("data.reject", "{amplitude: 300, window: [0, 9], channels: all}"),
          entry("data.sliding", "1.75"),
          entry("split.test", "{run: 1}"),
          entry("split.test.subject", "[2]"),
          entry("split.validation", "{run: 1}"),
          entry("model.placement", "0101"),
          entry("model.hidden-dropout", "[0.1, 0.2]"),
          entry("split.at", "[100, 180]"));

  private static final List<String> SYNTHETIC =
      List.of(
          "data={dataset: synthetic, path: ~, pattern: ~, electrodes: ~, markers: ~, rate: ~, events: ~, runs: [1, 2]}");
  private static final List<String> MAPS =
      List.of(
          "data.features=entropy-maps", "model=ldm-eeg", "data.runs=[1, 2]", "training.epochs=1");

  /** Changes under which further settings exist, or a network fits. Each type is another. */
  private static final List<List<String>> CONTEXTS =
      List.of(
          List.of(),
          List.of("data.subjects=[1, 2]", "data.sessions=[1, 2]"),
          SYNTHETIC,
          List.of("data.window=[0, 9]"),
          List.of(
              "data={labels: {file: groups.txt, column: group}, subjects: [1, 2], sliding: 2, window: [0, 6]}",
              "split.pooled=true"),
          MAPS,
          List.of(
              "training.crops={samples: 64}",
              "model.pool=8",
              "model.last-pool=1",
              "split={type: time, allow-leakage: true}"),
          List.of("training.crops={samples: 200}", "training.recombine={}", "training.patience=1"),
          List.of("split={type: leave-one-out, by: run}", "data.subjects=[1, 2]"));

  @TempDir Path folder;

  private final Planner planner = new Planner(Optional.empty(), new Configuration(false));
  private final Map<List<String>, Optional<Plan>> plans = new HashMap<>();
  private final Map<String, Set<JsonNode>> settings = new TreeMap<>();
  private int workspaces;

  @TestFactory
  Stream<DynamicTest> aUsedWorkspaceGivesWhatAnEmptyOneGives() throws IOException {
    writeStudy();
    JsonSchema schema = new JsonSchema();
    SchemaCommand.SECTIONS.forEach((key, type) -> settings.putAll(schema.paths(key, type)));
    // A section is covered by its settings.
    // StaleExportsIT covers the settings of a PyTorch module, which need Python.
    settings.keySet().removeIf(path -> path.matches("model\\.(class|args|weights|freeze)\\b.*"));
    List<String> leaves =
        settings.keySet().stream()
            .filter(
                path ->
                    EXAMPLES.containsKey(path)
                        || settings.keySet().stream()
                            .noneMatch(other -> other.startsWith(path + ".")))
            .toList();
    assertThat(leaves)
        .contains(
            "data.markers",
            "data.rate",
            "split.folds",
            "model.attention.reduction",
            "training.optimizer.lr",
            "seeds");
    return leaves.stream().map(path -> DynamicTest.dynamicTest(path, () -> check(path)));
  }

  private void check(String path) throws IOException {
    List<Plan> pair =
        change(path)
            .orElseThrow(() -> new AssertionError("Give " + path + " an example, or a context."));
    InProcess used = new InProcess(folder.resolve("used"));
    used.train(pair.get(0), result -> {});
    assertThat(outcome(used, pair.get(1)))
        .isEqualTo(outcome(new InProcess(folder.resolve("empty" + workspaces++)), pair.get(1)));
  }

  /** A plan, and the same with another value for the setting. */
  private Optional<List<Plan>> change(String path) {
    // These two cannot change alone.
    if (path.matches("data.dataset|data.features")) {
      return Optional.of(
          List.of(
              plan(List.of()).orElseThrow(),
              plan(path.equals("data.dataset") ? SYNTHETIC : MAPS).orElseThrow()));
    }
    for (List<String> type : types(path)) {
      for (List<String> context : CONTEXTS) {
        List<String> before = Stream.concat(context.stream(), type.stream()).toList();
        Optional<Plan> old = plan(before);
        for (String value : old.isEmpty() ? List.<String>of() : values(path)) {
          Optional<Plan> changed =
              plan(Stream.concat(before.stream(), Stream.of(path + "=" + value)).toList());
          if (changed.filter(plan -> !written(plan).equals(written(old.get()))).isPresent()) {
            return Optional.of(List.of(old.get(), changed.get()));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The changes of type under which a setting may exist: none, or one of its section's. */
  private List<List<String>> types(String path) {
    List<List<String>> types = new ArrayList<>(List.of(List.of()));
    for (int dot = path.lastIndexOf('.'); dot > 0; dot = path.lastIndexOf('.', dot - 1)) {
      String type = path.substring(0, dot) + ".type";
      if (settings.containsKey(type) && !type.equals(path)) {
        values(type).forEach(name -> types.add(List.of(type + "=" + name)));
      }
    }
    return types;
  }

  /** What the schema allows, in an order that the setting's name seeds. */
  private List<String> values(String path) {
    if (EXAMPLES.containsKey(path)) {
      return List.of(EXAMPLES.get(path));
    }
    Set<String> values = new TreeSet<>();
    for (JsonNode form : settings.getOrDefault(path, Set.of())) {
      form.findValues("enum").forEach(names -> names.forEach(name -> values.add(name.asText())));
      List<String> types = form.findValuesAsText("type");
      if (types.contains("integer") || types.contains("number")) {
        values.addAll(
            path.equals("data.rate")
                ? List.of("100")
                : List.of("0.3", "0.6", "1", "2", "3", "8", "150"));
      }
    }
    List<String> ordered = new ArrayList<>(values);
    Collections.shuffle(ordered, new Random(path.hashCode()));
    // The large number is for the few settings that take no small one.
    ordered.sort(Comparator.comparing("150"::equals));
    return ordered;
  }

  private Optional<Plan> plan(List<String> changes) {
    return plans.computeIfAbsent(
        changes,
        unused -> {
          try {
            return Optional.of(
                Plan.of(
                    Spec.read(
                        folder.resolve("spec.yaml"),
                        changes.stream().map(SettingChange::parse).toList()),
                    planner));
          } catch (BadInput unfit) {
            return Optional.empty();
          }
        });
  }

  private static List<Object> written(Plan plan) {
    return List.of(plan.rows().get(0).identity(), plan.rows().get(0).seeds());
  }

  /** All that a user gets of each cell. */
  private static List<Object> outcome(InProcess workspace, Plan plan) throws IOException {
    CellIndex cellIndex = workspace.train(plan, result -> {});
    List<Object> outcome = new ArrayList<>();
    for (CellIndex.Entry line : cellIndex.distinct()) {
      StoredResult result = cellIndex.result(line).orElseThrow();
      assertThat(result.failure()).isNull();
      AtomicFolder cell = workspace.workspace().cells().bundle(line.id());
      TrainedModel trained = TrainedModel.read(cell.file(CellStore.WEIGHTS));
      outcome.addAll(
          List.of(
              result.cell(),
              result.metrics(),
              result.classes(),
              result.parameters(),
              result.trainExamples()));
      outcome.addAll(
          List.of(
              Prediction.read(cell.file(CellStore.PREDICTIONS)).stream()
                  .map(
                      each ->
                          List.of(
                              each.cue(),
                              each.label(),
                              each.predicted(),
                              Arrays.toString(each.probabilities())))
                  .toList(),
              trained.preprocessing(),
              trained.reading()));
      new TreeMap<>(trained.weights())
          .values()
          .forEach(values -> outcome.add(Arrays.hashCode(values)));
    }
    return outcome;
  }

  /** Two folders of tables with six cues each, and a second column of cues with other labels. */
  private void writeStudy() throws IOException {
    Files.writeString(folder.resolve("spec.yaml"), SPEC);
    for (int file = 0; file < 24; file++) {
      Draws draws = Draws.of(0, "table", file);
      StringBuilder text = new StringBuilder("C3,Cz,C4,cue,other\n");
      for (int sample = 0; sample < 24 * 128; sample++) {
        int trial = sample % 384 == 0 && sample < 6 * 384 ? sample / 384 : -1;
        text.append(sample == 100 ? 500 : draws.below(50))
            .append(',')
            .append(draws.below(50))
            .append(',')
            .append(draws.below(50));
        text.append(trial < 0 ? ",0,0\n" : ",%s,%s\n".formatted(1 + trial % 2, 1 + trial / 3));
      }
      Path study = Files.createDirectories(folder.resolve(file < 12 ? "a" : "b"));
      Files.writeString(study.resolve("cues.txt"), "onset,cue\n1,1\n4,2\n7,2\n10,1\n13,1\n16,2\n");
      Files.writeString(study.resolve("groups.txt"), "subject,group,other\n1,1,2\n2,2,1\n");
      Files.writeString(study.resolve("others.txt"), "subject,group\n1,2\n2,1\n");
      Files.writeString(
          study.resolve("%s-%s-%s.csv".formatted(1 + file % 2, 1 + file / 2 % 2, 1 + file / 4 % 3)),
          text);
    }
  }
}
