package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.PredictionInput;
import org.eegsweep.datasets.ReadSettings;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.jobs.pytorch.TorchJars;
import org.eegsweep.jobs.spark.ExtensionJars;
import org.eegsweep.jobs.trained.TrainedModel;
import org.eegsweep.jobs.workspace.AtomicFolder;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.reports.text.Csv;
import org.eegsweep.training.engine.Classifier;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.loop.Evaluation;
import org.eegsweep.training.program.Route;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "predict",
    description = "Writes a trained cell's predictions for recordings, as CSV.")
final class PredictCommand implements Callable<Integer> {
  private static final List<String> COLUMNS =
      List.of(
          "file",
          "session",
          "trial",
          "position",
          "crop",
          "onset",
          "event",
          "label",
          "predicted",
          "class");

  @Parameters(
      index = "0",
      paramLabel = "CELL",
      description = "A cell's id or its start, its folder, or its weights file.")
  String cell = "";

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = "Recordings.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--events",
      split = ",",
      paramLabel = "EVENT",
      description = "The cues. Default: those that it was trained on.")
  List<String> events = new ArrayList<>();

  @Option(
      names = "--event-file",
      paramLabel = "FILE",
      description = "The events of the one recording, in place of its own.")
  Optional<String> eventFile = Optional.empty();

  @Option(
      names = "--every",
      paramLabel = "SECONDS",
      description = "Cuts a trial this often, in place of cues.")
  Optional<Double> every = Optional.empty();

  @Option(
      names = "--from",
      paramLabel = "SAMPLE",
      description = "Where in each trial the crops start, for a cell with crops.")
  int from;

  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description = "bigdl, torch or auto. Default: auto")
  String engine = Engines.AUTO;

  @Mixin TableOptions table = new TableOptions();
  @Mixin WorkspaceOption workspace = new WorkspaceOption();
  @Mixin JarOptions jars = new JarOptions();

  private final Terminal terminal;

  PredictCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    return jars.with(this::run);
  }

  private int run() throws IOException {
    if (every.isPresent() && !events.isEmpty()) {
      throw new BadInput("Cannot use both --events and --every. Keep one.");
    }
    Configuration hadoop = new SparkSettings(Optional.empty(), Map.of()).hadoop();
    TrainedModel trained = TrainedModel.read(weights(hadoop));
    List<Path> torch =
        trained.route() == Route.OPERATORS
            ? TorchJars.missing("The model was trained on libtorch's operators.")
            : List.of();
    return ExtensionJars.with(torch, () -> predict(trained, hadoop));
  }

  private int predict(TrainedModel trained, Configuration hadoop) throws IOException {
    if (from != 0
        && (from < 0
            || from >= trained.preprocessing().length()
            || trained.recipe().crops().isEmpty())) {
      throw new BadInput(
          "Cannot start crops at sample "
              + from
              + ". Use a sample within the trial, and a cell with training.crops.");
    }
    ReadSettings reading = trained.reading();
    for (Map.Entry<String, String> option : table.settings().entrySet()) {
      reading = reading.with(option.getKey(), option.getValue());
    }
    if (eventFile.isPresent()) {
      if (files.size() > 1) {
        throw new BadInput(
            "Cannot use one --event-file for several recordings. Predict each by itself.");
      }
      reading =
          reading
              .with("dataset", "files")
              .with(ReadSettings.EVENT_FILES, TableOptions.whole(eventFile.get()));
    }
    PredictionInput.Cueing cueing =
        every
            .<PredictionInput.Cueing>map(PredictionInput.Cueing.Every::new)
            .orElse(
                events.isEmpty()
                    ? new PredictionInput.Cueing.AsTrained()
                    : new PredictionInput.Cueing.Events(events));
    PredictionInput unseen = new PredictionInput(trained.preprocessing(), reading, cueing, hadoop);
    // Nothing is written until all files are read, so that a refusal leaves no half of a table.
    List<Stream<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(
            COLUMNS.stream(), trained.preprocessing().classes().stream().map(name -> "p_" + name)));
    try (Classifier model = trained.classifier(Engines.named(trained.route().engine(engine)))) {
      for (String file : files) {
        int before = rows.size();
        for (PredictionInput.Cut cut : unseen.read(TableOptions.whole(file))) {
          cut.warnings().forEach(terminal::note);
          cut.dropped()
              .forEach(
                  (why, count) ->
                      terminal.note(file + ": trials dropped (" + why + "): " + count + "."));
          cut.examples().forEach(example -> rows.addAll(rows(file, example, trained, model)));
        }
        if (rows.size() == before) {
          throw new BadInput(
              "Cannot cut any trial of the model's window from "
                  + file
                  + ". Use a longer recording, or other cues.");
        }
      }
    }
    rows.forEach(row -> terminal.result(Csv.line(row).stripTrailing()));
    return 0;
  }

  private List<Stream<String>> rows(
      String file, PredictionInput.Example example, TrainedModel trained, Classifier model) {
    TrialInfo info = example.trial().info();
    Evaluation score =
        trained.score(model, example.trial().cut(info.span(info.offset() + from, info.end())));
    List<Stream<String>> rows = new ArrayList<>();
    for (int crop = 0; crop < score.predicted().length; crop++) {
      float[] shares = score.probabilities()[crop];
      int best = score.predicted()[crop];
      rows.add(
          Stream.concat(
                  Stream.of(
                      file,
                      info.place().session(),
                      info.trial(),
                      info.position(),
                      crop,
                      info.onset(),
                      example.event(),
                      example.meaning(),
                      best,
                      trained.preprocessing().classes().get(best)),
                  IntStream.range(0, shares.length).mapToObj(c -> shares[c]))
              .map(String::valueOf));
    }
    return rows;
  }

  private Location weights(Configuration hadoop) throws IOException {
    if (cell.isBlank()) {
      throw new BadInput("Cannot find a cell without a name. Give an id from results.csv.");
    }
    Location given = Location.of(cell, hadoop);
    if (given.exists()) {
      return given.system().getFileStatus(given.path()).isDirectory()
          ? finished(new AtomicFolder(given, given))
          : given;
    }
    CellStore cells = workspace.open(hadoop).cells();
    List<String> ids = cells.ids().stream().filter(id -> id.startsWith(cell)).sorted().toList();
    if (ids.size() != 1) {
      throw new BadInput(
          ids.isEmpty()
              ? "Cannot find cell %s in %s. Give an id from results.csv with its --workspace, or a weights file."
                  .formatted(cell, cells.folder())
              : "Cannot tell which cell %s means: %s start so. Give more of its id."
                  .formatted(cell, ids.size()));
    }
    return finished(cells.bundle(ids.get(0)));
  }

  private static Location finished(AtomicFolder cell) throws IOException {
    if (!cell.isWhole(CellStore.WEIGHTS)) {
      throw new BadInput(
          "Cannot predict with %s: it has no whole weights. It failed, is damaged, or is an untested trial of a search. Use a finished cell."
              .formatted(cell.folder()));
    }
    return cell.file(CellStore.WEIGHTS);
  }
}
