package org.eegsweep.jobs.train;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eegsweep.core.Safetensors;
import org.eegsweep.core.settings.Yaml;
import org.eegsweep.datasets.trials.FittedScaling;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.jobs.plan.Architecture;
import org.eegsweep.jobs.pytorch.ProgramWeights;
import org.eegsweep.jobs.pytorch.PyTorchModule;
import org.eegsweep.jobs.workspace.AtomicFolder;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.jobs.workspace.FileContent;
import org.eegsweep.jobs.workspace.ParquetRows;
import org.eegsweep.jobs.workspace.ParquetTable;
import org.eegsweep.jobs.workspace.StorageFormat;
import org.eegsweep.jobs.workspace.TrialStore;
import org.eegsweep.training.loop.Evaluation;
import org.eegsweep.training.loop.TrainingLoop;

/** A finished cell's predictions and weights, as docs/formats.md describes them. */
record CellFiles(CellContext context) {
  private static final List<Column> PREDICTIONS =
      Stream.of(
              List.of(Column.text("cell"), Column.text("subject")),
              TrialStore.INFO,
              List.of(
                  Column.whole("crop"), Column.whole("predicted"), Column.floats("probabilities")))
          .flatMap(List::stream)
          .toList();

  ParquetTable predictions(List<TrialInfo> test, Evaluation score) {
    List<TrialInfo> scored = new ArrayList<>();
    for (TrialInfo trial : test) {
      scored.addAll(
          Collections.nCopies(
              context.recipe().crops().map(crops -> crops.count(trial.samples())).orElse(1),
              trial));
    }
    return table(scored, score);
  }

  ParquetTable validation(List<TrialInfo> validation, TrainingLoop.Validated validated) {
    return table(validated.trials().stream().map(validation::get).toList(), validated.score());
  }

  FileContent weights(Map<String, Safetensors.Tensor> weights, FittedScaling scaling) {
    Map<String, Safetensors.Tensor> tensors = new TreeMap<>();
    Map<String, String> program = Map.of();
    if (context.architecture() instanceof Architecture.Imported imported) {
      Safetensors module =
          new ProgramWeights(imported.network(), new Safetensors(Map.of(), weights).values(""))
              .file();
      tensors.putAll(module.tensors());
      program = module.metadata();
    } else {
      weights.forEach((name, tensor) -> tensors.put("weight/" + name, tensor));
    }
    scaling
        .values()
        .forEach(
            (name, values) ->
                tensors.put(
                    "scaling/" + name, new Safetensors.Tensor(List.of(values.length), values)));
    return file(tensors, program);
  }

  /**
   * Returns the files of a cell with the same training hash, rewritten with this cell's id and
   * class names.
   */
  Map<String, FileContent> copyOf(AtomicFolder original) throws IOException {
    String id = context.task().id();
    List<Map<String, Object>> rows = ParquetRows.read(original.file(CellStore.PREDICTIONS));
    rows.forEach(row -> row.put("cell", id));
    Safetensors weights = Safetensors.parse(original.file(CellStore.WEIGHTS).bytes());
    return Map.of(
        CellStore.CURVES,
        CellStore.curves(id, CellStore.curves(original)),
        CellStore.PREDICTIONS,
        new ParquetTable(PREDICTIONS, rows),
        CellStore.WEIGHTS,
        file(weights.tensors(), ProgramWeights.metadataOf(weights)));
  }

  /** {@code scored} has an example once for each of its crops. */
  private ParquetTable table(List<TrialInfo> scored, Evaluation score) {
    Map<TrialInfo, Integer> crops = new HashMap<>();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (TrialInfo trial : scored) {
      Map<String, Object> row = TrialStore.row(trial);
      row.put("cell", context.task().id());
      row.put("subject", trial.place().subject());
      row.put("crop", crops.merge(trial, 1, Integer::sum) - 1);
      row.put("predicted", score.predicted()[rows.size()]);
      row.put("probabilities", score.probabilities()[rows.size()]);
      rows.add(row);
    }
    return new ParquetTable(PREDICTIONS, rows);
  }

  /**
   * The weights file, with all metadata needed to use the model. It has no path or timestamp, so
   * equal cells give identical bytes.
   */
  private FileContent file(Map<String, Safetensors.Tensor> tensors, Map<String, String> program) {
    TrainTask task = context.task();
    Map<String, String> metadata = new HashMap<>(program);
    metadata.put(StorageFormat.KEY, String.valueOf(StorageFormat.VERSION));
    metadata.put("cell", task.id());
    metadata.put(
        "model",
        program.isEmpty()
            ? task.model().resolved()
            : PyTorchModule.withoutFolders(Yaml.parse(task.model().resolved(), "model")).json());
    metadata.put("training", task.training().resolved());
    metadata.put("preprocessing", context.preprocessing().json());
    metadata.put("reading", task.reading());
    metadata.put("standardize", task.standardize().identity());
    return FileContent.of(new Safetensors(metadata, tensors).bytes());
  }
}
