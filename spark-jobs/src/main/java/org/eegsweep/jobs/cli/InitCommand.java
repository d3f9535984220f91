package org.eegsweep.jobs.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.settings.Value;
import org.eegsweep.core.settings.Yaml;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.study.FolderScan;
import org.eegsweep.datasets.study.RecordingInventory;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.spec.SpecFiles;
import org.eegsweep.jobs.spec.SpecValues;
import org.eegsweep.reports.text.Formatting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Looks at a folder of recordings, and writes a starter spec.")
final class InitCommand implements Callable<Integer> {
  /** The first of each that fits the data is taken. */
  private static final List<String> SPLITS =
      List.of(
          "{type: leave-one-out, by: session}",
          "{type: leave-one-out, by: run}",
          "{type: k-fold, folds: 5}",
          "{type: random}",
          "{type: k-fold, folds: 2}");

  /**
   * The same where the class belongs to whole recordings, which only a test on other subjects can
   * show.
   */
  private static final List<String> SPLITS_OF_SUBJECTS =
      Stream.concat(
              IntStream.of(5, 3, 2).mapToObj("{type: k-fold, folds: %s, by: subject}"::formatted),
              SPLITS.stream())
          .toList();

  private static final String PLAINEST_SPLIT = "{type: k-fold, folds: 5}";

  private static final List<String> MODELS =
      List.of(
          "{type: basenet}",
          "{type: basenet, pool: 15, last-pool: 2}",
          "{type: basenet, pool: 3, last-pool: 1}");

  private static final double WINDOW_SECONDS = 2;

  private static final String REST =
      """
      split: %s
      model: %s
      training: {epochs: 40, batch: 32}
      seeds: [0]
      variants:  # The table's rows; the first is the baseline.
        BaseNet: {}
        SE: {model.attention: se}
        ECA: {model.attention: eca}
      controls: all  # Further rows, which show what the baseline's score rests on.
      """;

  @Parameters(paramLabel = "DIR", description = "The folder of recordings.")
  String folder = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Default: the folder's name with .yaml, here.")
  Optional<Path> output = Optional.empty();

  @Mixin TableOptions table = new TableOptions();

  private final Terminal terminal;

  InitCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Origin origin = new Origin("init", 0);
    String path = SpecFiles.resolve(TableOptions.whole(SpecFiles.resolve(folder, origin)), origin);
    String name =
        path.replaceAll("/+$", "")
            .replaceAll("(?s).*/", "")
            .replaceAll("[^\\p{L}\\p{N}_-]+", "-")
            .replaceAll("^-|-$", "");
    Path file = output.orElse(Path.of((name.isEmpty() ? "sweep" : name) + ".yaml"));
    // An empty one is what a shell has just made for standard output.
    if (Files.exists(file) && (Files.isDirectory(file) || Files.size(file) > 0)) {
      throw new BadInput(
          "Cannot write " + file + ": it exists. Remove it, or name another with --output.");
    }
    Map<String, String> given = new LinkedHashMap<>();
    given.put("dataset", "files");
    given.put("path", path);
    given.putAll(table.settings());
    Configuration hadoop = new SparkSettings(Optional.empty(), Map.of()).hadoop();
    FolderScan scout = TableOptions.asFlags(() -> FolderScan.of(given, hadoop));
    RecordingInventory found = new RecordingInventory(scout.headers());
    Map<String, Value> data =
        new LinkedHashMap<>(
            ((Value.Section) Yaml.parse(DataSpec.json(scout.settings()), "init")).entries());
    describe(found, scout, data, origin);
    String head =
        "# Events found: %s.\n# Keep those that are your classes, and name them, as in T1: left.\n%s"
            .formatted(
                Labels.list(
                    found.events().entrySet().stream()
                        .map(
                            e ->
                                e.getKey().replaceAll("[\\p{C}\\p{Z}]", " ")
                                    + " ("
                                    + e.getValue()
                                    + ")")
                        .toList()),
                SpecValues.yaml(
                    new Value.Section(Map.of("data", new Value.Section(data, origin)), origin)));
    String text =
        fit(
            head,
            scout.labelsRecordings() ? SPLITS_OF_SUBJECTS : SPLITS,
            new Planner(Optional.empty(), hadoop));
    try {
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new BadInput(
          "Cannot write " + file + ". Name a file in a folder that you can write with --output.",
          e);
    }
    terminal.result(text.stripTrailing());
    Stream.concat(scout.warnings().stream(), scout.headers().get(0).warnings().stream())
        .forEach(terminal::note);
    terminal.note(
        "Wrote %s, for %s. Check its events and window, and then plan or run it."
            .formatted(file, Formatting.plainCount(scout.headers().size(), "recording")));
    return 0;
  }

  private static void describe(
      RecordingInventory found, FolderScan scout, Map<String, Value> data, Origin origin) {
    Map<String, Value> events = new LinkedHashMap<>();
    found.cues().forEach(event -> events.put(event, new Value.Scalar(event, origin)));
    data.remove("events");
    if (!events.isEmpty()) {
      data.put("events", new Value.Section(events, origin));
    }
    data.put(
        "electrodes",
        new Value.Items(
            found.electrodes().stream().<Value>map(name -> new Value.Scalar(name, origin)).toList(),
            origin));
    List<Double> rates = found.rates();
    if (rates.size() > 1) {
      data.put("resample", Yaml.parse(String.valueOf(Math.round(rates.get(0))), "init"));
    }
    if (!rates.isEmpty() && rates.get(0) > 100) {
      data.put("filter", Yaml.parse("{low: 1, high: 40}", "init"));
    }
    if (found.marksArtifacts()) {
      data.put("artifacts", new Value.Scalar("drop", origin));
    }
    found
        .sliding()
        .or(() -> Optional.of(WINDOW_SECONDS).filter(unused -> scout.labelsRecordings()))
        .ifPresentOrElse(
            seconds -> data.put("sliding", Yaml.parse(Formatting.plain(seconds), "init")),
            () -> data.put("window", Yaml.parse("[0, " + found.seconds() + "]", "init")));
  }

  /** The whole spec. If none works, the user is told why and gets the plainest to mend. */
  private String fit(String head, List<String> splits, Planner planner) {
    List<String> specs =
        MODELS.stream()
            .flatMap(model -> splits.stream().map(split -> head + REST.formatted(split, model)))
            .toList();
    String problem = "";
    for (String text : specs) {
      try {
        Plan.of(
            Spec.read(
                "init://starter",
                uri -> new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                List.of()),
            planner);
        return text;
      } catch (BadInput e) {
        problem = e.problem();
      }
    }
    terminal.note("The spec does not work yet. " + problem);
    return head + REST.formatted(PLAINEST_SPLIT, MODELS.get(0));
  }
}
